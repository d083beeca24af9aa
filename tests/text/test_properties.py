"""Seeded property tests for the readers, and for escaping."""

import bz2
import gzip
import lzma
from contextlib import suppress
from io import BufferedReader, BytesIO

from hypothesis import given, settings
from hypothesis import strategies as st

from reorderlab.annotation.formats.conllu import read_blocks
from reorderlab.annotation.formats.penn import format_tree, parse_trees
from reorderlab.annotation.formats.propbank import read_frames
from reorderlab.base.errors import UserError
from reorderlab.config.loading import load_experiment
from reorderlab.corpus.alignment.links import format_links, parse_links
from reorderlab.jobs.launcher import workflow_folder
from reorderlab.outputs.candidates import format_candidate, read_candidates
from reorderlab.text.candidate import Candidate
from reorderlab.text.escaping import escape, unescape
from reorderlab.text.reader import clean, decode_lines
from reorderlab.text.sentence import Constituent
from support.sentences import conllu

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)

AWKWARD = [
    "|||",
    "|",
    "&",
    "&amp;",
    "&#124;",
    "<s>",
    "[X]",
    "[",
    " ",
    "\u00a0",
    "\u200c",
    "é",
    "世",
]
texts = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=4), max_size=8).map("".join)
lines = texts.map(clean)


def read(content):
    return [clean(line) for line in decode_lines(BufferedReader(BytesIO(content)), "file")]


@st.composite
def edits(draw, text, pieces):
    """`text` with a few stretches replaced."""
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        rest = text[start + draw(st.integers(0, 4)) :]
        text = text[:start] + draw(st.sampled_from(pieces)) + rest
    return text


@seeded
@given(texts)
def test_escaping_loses_nothing_and_leaves_no_symbol_of_the_tables(text):
    assert unescape(escape(text)) == text
    assert not set(escape(text)) & set("|<>[]")


@seeded
@given(texts)
def test_a_clean_line_stays_as_it_is_and_splits_alike_in_python_and_the_core(text):
    line = clean(text)
    assert clean(line) == line
    assert line.split() == (line.split(" ") if line else [])
    assert len(line.splitlines()) <= 1


@seeded
@given(
    st.lists(st.lists(lines.map("a{}".format).map(clean), max_size=4), min_size=1, max_size=3),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from([bytes, gzip.compress, bz2.compress, lzma.compress]),
)
def test_files_joined_with_cat_read_like_one_clean_file(files, encoding, end, pack):
    parts = ("".join(line + end for line in file_lines).encode(encoding) for file_lines in files)
    assert read(b"".join(map(pack, parts))) == [line for file_lines in files for line in file_lines]


@seeded
@given(st.sampled_from([b"", b"\x1f\x8b", b"\xff\xfe", b"PK\x03\x04", b"(\xb5/\xfd"]), st.binary())
def test_any_bytes_are_read_as_text_or_refused(start, rest):
    try:
        assert "\n" not in "".join(read(start + rest)).encode().decode()
    except UserError as error:
        assert str(error).startswith(("file", "Cannot"))


@seeded
@given(st.sets(st.tuples(st.integers(0, 999), st.integers(0, 999))))
def test_links_come_back(links):
    assert parse_links(format_links(links)) == sorted(links)


@seeded
@given(
    st.lists(st.sampled_from(["(", ")", "a(b)", "|||", "<s>", "#", "é"]), min_size=2, max_size=6)
)
def test_a_trees_words_come_back(forms):
    tree = Constituent.over("NP", (Constituent.leaf("NN", i) for i in range(len(forms))), 0)
    (found,) = parse_trees([format_tree(tree, forms)], "trees")
    assert (found.forms, found.tree) == (forms, tree)


@seeded
@given(edits("(ROOT (S (NP (DT a) (NN dog)) (VP (-NONE- *) (VBD ran))))", ["(", ")", " ", "x", ""]))
def test_a_damaged_tree_covers_its_words_or_is_refused(text):
    with suppress(UserError):
        for _, forms, tree in parse_trees([text], "trees"):
            leaves = [node.start for node in tree.walk() if not node.children] if tree else []
            assert leaves == list(range(len(forms)))


BLOCK = conllu("# sent_id = 1", "1-2 ab _ _", "1 a 2 nsubj - (ARG0*)", "2 b 0 root b.01 (V*)", "")


@seeded
@given(edits(BLOCK, ["\t", "\n", "1", "9", "-", "_", "(", ")", "²", ""]))
def test_damaged_conllu_has_heads_in_range_or_is_refused(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "damaged.conllu"
    path.write_text(text)
    with suppress(UserError):
        for block in read_blocks(path):
            assert {word.head for word in block.words()} <= {None, *range(len(block.rows))}
            assert all(r.end <= len(block.rows) for f in read_frames(block) for r in f.roles)


TEMPLATE = (workflow_folder() / "src/reorderlab/config/template.yaml").read_text()
SETTINGS = "\n".join(filter(None, (line.split("#")[0].rstrip() for line in TEMPLATE.splitlines())))


@seeded
@given(edits(SETTINGS, [":", " ", "\t", "\n", "[", "}", "“", "-", "*", "~", "!", "0", ",", ""]))
def test_a_mistyped_config_is_read_or_its_file_is_named(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "mistyped.yaml"
    path.write_text(text)
    try:
        assert load_experiment([path]).systems
    except UserError as error:
        assert str(error).startswith(str(path))


@seeded
@given(lines, st.integers(-99, 99), st.booleans())
def test_a_candidate_comes_back(text, score, as_json):
    candidate = Candidate(text, score, {"given:NP=": 2})
    assert read_candidates([format_candidate(3, candidate, as_json)], "list").lists == {
        3: [candidate]
    }
