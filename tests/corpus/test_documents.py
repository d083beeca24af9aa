import json
from pathlib import Path

import pytest
from pydantic import ValidationError

from reorderlab.base.errors import UserError
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.corpus.held_out import read_held_out
from reorderlab.corpus.settings import Corpus, Part
from reorderlab.jobs.plan import Plan
from support.checking import check_corpus

LANGUAGES = {"source": "en", "target": "de"}
IDS = ["a", "a", "b"]
PLAIN = "one\ntwo\nthree\n"
SEGMENTS = {"a": '<seg id="1">x</seg><seg id="2">y</seg>', "b": '<seg id="1">z</seg>'}
PAIR = "<trans-unit><source>x</source><target>y</target></trans-unit>"


def each(template):
    return "".join(template.replace("ID", name) for name in IDS)


def documents(template):
    return "".join(template.format(*document) for document in SEGMENTS.items())


SGML = "<refset>" + documents('<doc docid="{}">{}</doc>') + "</refset>"
WMT_DOCUMENT = '<doc id="{0}"><src lang="en">{1}</src><ref lang="de">{1}</ref></doc>'
TMX_UNIT = '<tu><prop type="x-document">ID</prop><tuv lang="en"><seg>x</seg></tuv>TARGET</tu>'
TMX_UNIT = TMX_UNIT.replace("TARGET", '<tuv lang="de"><seg>y</seg></tuv>')
FILES = {
    "wmt": f"<dataset>{documents(WMT_DOCUMENT)}</dataset>",
    "tmx": f"<tmx>{each(TMX_UNIT)}</tmx>",
    "xliff": f'<xliff><file original="a">{PAIR * 2}</file><file original="b">{PAIR}</file></xliff>',
    "table": "en\tDoc ID\tde\n" + each("x\tID\ty\n"),
    "nested json": each('{"docid": "ID", "translation": {"en": "x", "de": "y"}}\n'),
    **{
        key: each(json.dumps({key: "ID", "en": "x", "de": "y"}) + "\n")
        for key in ("doc_id", "document_id", "document")
    },
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read_documents(part):
    return read_held_out(part).documents


def part(**texts):
    for key, text in texts.items():
        Path(key).write_text(text)
    return Part(**{key: key for key in texts}, languages=LANGUAGES)


@pytest.mark.parametrize("name", FILES)
def test_a_file_names_its_documents(name):
    assert read_documents(part(file=FILES[name])) == IDS


@pytest.mark.parametrize("text", [SGML, FILES["doc_id"]])
def test_either_side_may_name_them(text):
    assert read_documents(part(source=text, target=PLAIN)) == IDS
    assert read_documents(part(source=PLAIN, target=text)) == IDS


def test_plain_text_and_bare_tables_name_none():
    assert read_documents(part(source=PLAIN, target=PLAIN)) == []
    assert read_documents(part(file="one\teins\n")) == []


def test_a_given_file_comes_first_and_its_whole_line_is_the_id():
    given = part(source=SGML, target=PLAIN, documents="news\t1\nnews\t2\nchat\t2\n")
    assert read_documents(given) == ["news 1", "news 2", "chat 2"]


def test_a_blank_line_goes_with_the_line_before_it():
    assert read_documents(part(source="x\n\ny\n", target=PLAIN, documents="a\n\nb\n")) == IDS


@pytest.mark.parametrize(
    ("ids", "message"),
    [("a\nb\n", "source has 3 lines, but documents has 2"), ("a\n\nb\n", "line 2 is blank")],
)
def test_a_missing_id_stops_the_run_at_its_start(ids, message):
    corpus = Corpus(tests={"t": part(source=PLAIN, target=PLAIN, documents=ids)})
    with pytest.raises(UserError, match=message):
        check_corpus(corpus, Path("report"))


@pytest.mark.parametrize("key", ["train", "dev"])
def test_only_a_test_set_takes_documents(key):
    with pytest.raises(ValidationError, match=f"`{key}.documents` would not be used"):
        Corpus(tests={"t": {"file": "f"}}, **{key: {"file": "f", "documents": "ids"}})


def test_the_ids_are_an_input_but_no_part_of_the_text():
    corpus = {"tests": {"t": {"file": "f", "documents": "ids"}}}
    systems = {"other": {"translations": "out"}}
    plan = Plan(ExperimentConfig(languages=LANGUAGES, corpus=corpus, systems=systems))
    assert Path("ids") in plan.user_files
    assert plan.text_of("test-t").documents is plan.source_of("test-t").documents is None
    assert plan.text_of("test-t", "documents").documents == Path("ids")
