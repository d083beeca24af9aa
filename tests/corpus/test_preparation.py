from pathlib import Path

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json
from reorderlab.corpus.alignment.links import import_links
from reorderlab.corpus.parallel import read_rows
from reorderlab.corpus.preparation import tokenize_source, tokenize_training
from reorderlab.corpus.settings import Corpus, Filter, Part
from reorderlab.corpus.tatoeba import split
from reorderlab.text.side import Side
from support.checking import check_corpus

SIDES = tuple(Side(role=role, language="en", tokenized=True) for role in ("source", "target"))
PAIR = Part(source="s", target="t")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(**files):
    for name, text in files.items():
        Path(name).write_text(text)


def tokenize(limits):
    outputs = {name: Path(name) for name in ("source", "target", "kept")}
    return tokenize_training(PAIR, SIDES, limits, **outputs)


def check(**train):
    held_out = {"source": "dev", "target": "dev"}
    corpus = Corpus(
        train={"source": "s", "target": "t", **train},
        dev=held_out,
        tests={"t": held_out},
        tokenized=True,
    )
    check_corpus(corpus, Path("report"))


def test_unequal_files_are_named_with_both_counts():
    write(s="a\nb\nc\n", t="A\nB\n")
    with pytest.raises(UserError, match="s has 3 lines, but t has 2"):
        list(read_rows(PAIR))


def test_surplus_blank_lines_at_the_end_are_no_mismatch():
    write(s="a\n", t="A\n\n\n")
    assert list(read_rows(PAIR)) == [("a", "A")]


def test_a_tsv_file_is_read_by_column():
    write(f="id\tja\ten\r\n1\tA  B\ta\r\n\r\n\ufeffid\tja\ten\r\n2\t\tb\r\n")
    part = Part(tsv="f", source_column=3, target_column=2, header=True)
    assert list(read_rows(part)) == [("a", "A B"), ("", ""), ("b", "")]


@pytest.mark.parametrize(
    ("line", "message"), [("b B", "there is no column 2"), ("b\tc\tB", "3 columns")]
)
def test_a_ragged_tsv_file_is_refused(line, message):
    write(f=f"a\tA\n{line}\n")
    with pytest.raises(UserError, match=f"f, line 2: {message}"):
        list(read_rows(Part(tsv="f")))


def test_a_header_shows_the_files_width():
    write(f="en\tja\na\tb\tA")
    with pytest.raises(UserError, match="3 columns"):
        list(read_rows(Part(tsv="f", header=True)))


def test_a_spreadsheets_quotes_are_not_guessed_at():
    write(f='"Go."\tA\n"Say ""hi"""\tB\n')
    with pytest.raises(UserError, match=r"line 2: .*`quoted: true`"):
        list(read_rows(Part(tsv="f")))
    assert [row[0] for row in read_rows(Part(tsv="f", quoted=True))] == ["Go.", 'Say "hi"']
    assert next(read_rows(Part(tsv="f", quoted=False)))[0] == '"Go."'


def test_each_side_can_have_its_own_encoding():
    Path("s").write_bytes("世界\n".encode("gbk"))
    Path("t").write_bytes("şı\n".encode("cp1254"))
    part = Part(source="s", target="t", encoding={"source": "gbk", "target": "cp1254"})
    assert list(read_rows(part)) == [("世界", "şı")]


def test_bad_pairs_are_dropped_and_counted_and_links_stay_in_step():
    write(
        s="a\n\nb b b b b\nc c c\nd e\n",
        t="A\nX\nB B B B B\nC\nE D\n",
        links="0-0\n\n1-1\n2-0\n0-1 1-0\n",
    )
    dropped = tokenize(Filter(max_length=4, max_ratio=2))
    import_links(PAIR, Path("links"), Path("kept"), Path("imported"))
    assert list(dropped.values()) == [1, 1, 1]
    assert Path("source").read_text() == "a\nd e\n"
    assert Path("target").read_text() == "A\nE D\n"
    assert Path("imported").read_text() == "0-0\n0-1 1-0\n"


def test_a_corpus_with_nothing_left_is_an_error():
    write(s="a\n", t="\n")
    with pytest.raises(UserError, match="no usable training pair"):
        tokenize(Filter())
    assert not Path("source").exists()


def test_a_test_set_is_never_filtered():
    write(s="\n" + "a " * 500 + "\n", t="\n\n")
    tokenize_source(PAIR, SIDES[0], Path("tokens"))
    assert [len(line.split()) for line in Path("tokens").read_text().splitlines()] == [0, 500]


def test_test_sentences_in_training_are_counted(caplog):
    write(s="a b\n\n", t="A\nB\n", dev="A b\n\nc\n")
    check()
    assert read_json(Path("report"))["test-t"] == {"lines": 3, "also_in_training": 1}
    assert "1 of the 3 lines of dev are also in the training text" in caplog.text


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("1-1 1-3\n1-1\n", "line 1: the link 1-1 is out of range.*counted from 1"),
        ("0-0 2-0\n0-0\n", "line 1: the link 2-0 is out of range.*target first"),
        ("0-0\n7-7\n", "line 2: the link 7-7 is out of range.*these very tokens"),
        ("0-0\n0:0\n", "line 2: `0:0` is not a link"),
        ("0-0\n", "s has 2 lines, but links has 1"),
    ],
)
def test_wrong_links_get_their_likely_cause(links, message):
    write(s="a\nb\n", t="A B C\nD\n", dev="c\n", links=links)
    with pytest.raises(UserError, match=message):
        check(alignment="links")


def test_no_sentence_straddles_the_examples_split():
    shared = [(f"Same {n}.", f"译{n}{m}") for n in range(50) for m in "ab"]
    shared += [(f"Case {n}", f"大{n}") for n in range(20)] + [
        (f"case {n}!", f"小{n}") for n in range(20)
    ]
    alone = [(f"Only {n}", f"独{n}") for n in range(30)]
    parts = split(shared + alone, {"dev": 10, "test": 10}, seed=1)
    assert len(set(parts["dev"] + parts["test"]) & set(alone)) == 20
    assert sorted(parts["train"] + parts["dev"] + parts["test"]) == sorted(shared + alone)
    assert parts == split(alone + shared, {"dev": 10, "test": 10}, seed=1)
    assert parts != split(shared + alone, {"dev": 10, "test": 10}, seed=2)
