import gzip

import pytest

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.formats.propbank import format_sentence
from reorderlab.annotation.parsing import import_parses
from reorderlab.annotation.settings import TreeTables
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.text.sentence import read_sentences
from reorderlab.text.side import Side
from support.sentences import brackets, conllu, roles_of

AWKWARD = conllu(
    "# newdoc",
    "",
    "# text = voy del mar",
    "1 voy 0 root",
    "2-3 del _ _",
    "2 de 4 case",
    "3 el 4 det",
    "3.1 gap _ _",
    "4 mar 1 obl",
    "",
    "1 a 3 dep",
    "2 b 0 root",
    "3 c 0 root",
    "4 d 2 dep",
)
TWO_WORDS = conllu("1 a 0 root", "2 b 1 obj", "")


@pytest.fixture
def read(tmp_path):
    def annotate(text, **contents):
        for name, content in contents.items():
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else content.encode()
            )
        files = GivenAnnotation(**{name: tmp_path / name for name in contents})
        lines = (line.split() for line in text.split("\n"))
        return list(Annotator(AnnotatorSpec(parser=None)).annotate(lines, files))

    return annotate


def heads(sentence):
    return [word.head for word in sentence.words]


def test_comments_ranges_empty_nodes_several_roots_and_crossing_arcs_are_read(read):
    first, blank, second = read("voy de el mar\n\na b c d", conllu=AWKWARD)
    assert (heads(first), heads(second)) == ([None, 3, 3, 0], [2, None, None, 1])
    assert (blank.words, second.tree.end) == ((), 4)


def test_the_text_may_have_multiword_tokens(read):
    first, _ = read("voy del mar\na b c d", conllu=AWKWARD)
    assert (first.forms, heads(first)) == (["voy", "del", "mar"], [None, 2, 0])


def test_windows_gzip_and_joined_files_read_the_same(read):
    joined = (TWO_WORDS.rstrip() + "\n").replace("\n", "\r\n").encode("utf-8-sig") * 2
    assert read("a b\na b", conllu=gzip.compress(joined)) == read("a b\na b", conllu=TWO_WORDS * 2)


def test_penn_trees_as_people_have_them(read):
    trees = """( (S (NP-SBJ-1 (-NONE- *))
                    (VP=2 (VB See) (-LRB- -LRB-)
                        (NP (NN item-LRB-s-RRB-) (CD 1\\/2)) (-RRB- -RRB-))) )
               (())
               (ROOT (UH Hi)) (TOP (NP (NN a)) (NP (NN b)))"""
    first, failed, third, fourth = read("See ( item(s) 1/2 )\nno parse\nHi\na b", trees=trees)
    assert brackets(first.tree, first.forms) == "(S (VP See ( (NP item(s) 1/2) )))"
    assert (heads(first), first.words[2].tag) == ([None, 0, 0, 2, 0], "NN")
    assert (failed.forms, failed.tree) == (["no", "parse"], None)
    assert brackets(third.tree, third.forms) == "Hi"
    assert brackets(fourth.tree, fourth.forms) == "(S (NP a) (NP b))"


def test_with_both_files_each_gives_its_own_layer(read):
    (sentence,) = read("a b", conllu=TWO_WORDS, trees="(QP (CD a) (CD b))")
    assert (heads(sentence), sentence.tree.label, sentence.tree.head) == ([None, 0], "QP", 1)


def test_blank_lines_may_have_records_of_their_own(read):
    assert [len(s) for s in read("a\n\nb", trees="(X a)\n(())\n(X b)")] == [1, 0, 1]
    assert [len(s) for s in read("a\n\nb", trees="(X a)\n(X b)")] == [1, 0, 1]


def test_parses_stay_in_step_with_the_filter_and_failures_are_counted(tmp_path, caplog):
    for name, text in {"text": "a\nb\nc\n", "trees": "(A a) (B b) (())", "kept": "1\n2\n"}.items():
        (tmp_path / name).write_text(text)
    part = Part(source=tmp_path / "text", target=tmp_path / "text", trees=tmp_path / "trees")
    text = GivenText(part, Side(role="source", language="xx", tokenized=True), tmp_path / "kept")
    write_lines(tmp_path / "parses", import_parses(part, text, TreeTables()))
    assert [s.tree and s.tree.label for s in read_sentences(tmp_path / "parses")] == ["B", None]
    assert "1 sentence(s) have a failed parse" in caplog.text


@pytest.mark.parametrize(
    ("text", "files", "message"),
    [
        ("a b\na x", {"conllu": TWO_WORDS * 2}, "line 4: word 2 is `b`, but in line 2 .* `x`"),
        ("a b c", {"conllu": TWO_WORDS}, "word 3 is missing, but in line 1 of the text it is `c`"),
        ("a b", {"trees": "\n(X (A a) (B c))"}, "trees, line 2: word 2 is `c`"),
        ("a b\na b", {"conllu": TWO_WORDS}, "has 1 sentences, but the text has 2"),
        ("a b", {"conllu": TWO_WORDS * 2}, "has 2 sentences, but the text has 1"),
        ("a b", {"conllu": TWO_WORDS.replace("\t", " ")}, "line 1: 1 column"),
        ("a b", {"conllu": conllu("1 a 2 x", "2 b 1 x")}, "line 1: the heads form a cycle"),
        ("a b", {"conllu": conllu("1 a 0 x", "2 b 9 x")}, "line 2: HEAD must be from 0 to 2"),
        ("a b", {"conllu": conllu("1 a 0 x", "3 b 1 x")}, "line 2: the ID is `3`"),
        ("a", {"trees": "(X (A a)"}, "line 1: this tree is never closed"),
        ("a", {"trees": "(X a))"}, r"line 1: did not expect `\)`"),
        ("a b", {"trees": "(X a b)"}, "did not expect `b`"),
        ("a", {}, "--conllu or --trees"),
        (
            "a b",
            {"conllu": TWO_WORDS, "roles": conllu("1 a 0 x p (V*", "2 b 1 x _ *")},
            "never closed",
        ),
        ("a b", {"conllu": TWO_WORDS, "roles": conllu("1 a 0 x p (V*)", "2 b 1 x _")}, "needs 12"),
        (
            "a b",
            {"conllu": TWO_WORDS, "roles": conllu("1 a 0 x p _ A0:2-3", "2 b 1 x _ _ _")},
            "A0:2-3",
        ),
    ],
)
def test_a_fault_is_named_with_its_place(read, text, files, message):
    with pytest.raises(UserError, match=message):
        read(text, **files)


@pytest.mark.parametrize(
    "rows",
    [
        ["1 a 3 x _ (ARG0*", "2 b 3 x _ *)", "3 c 0 x go.01 (V*)", "4 d 3 x _ (ARGM-TMP*)"],
        [
            "1 a 3 x _ _ _",
            "2 b 3 x _ _ _",
            "3 c 0 x go.01 A0:2|AM-TMP:4 A0:1-2|AM-TMP:4-4",
            "4 d 3 x _ _ _",
        ],
    ],
)
def test_both_role_layouts_give_the_same_frames_and_are_written_back(read, rows):
    (sentence,) = read("a b c d", conllu=conllu(*rows), roles=conllu(*rows))
    assert roles_of(sentence, sentence.frames) == ["ARG0=a_b V=c ARGM-TMP=d"]
    written = "\n".join(format_sentence(1, sentence))
    assert read("a b c d", conllu=written, roles=written) == [sentence]
