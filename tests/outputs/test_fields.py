"""Files with several texts give the one that is certain or named, joined on their ids."""

import gzip
import json
import os
from pathlib import Path
from threading import Thread

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.fields import default_name
from reorderlab.corpus.held_out import read_held_out
from reorderlab.corpus.parallel import read_rows
from reorderlab.corpus.settings import Part
from reorderlab.outputs.reading import read_translations

SOURCES = ["The boat has left.", "Rain will fall here.", "We can sing, too."]
WANTED = ["Das Boot ist abgefahren.", "Hier wird Regen fallen.", "Wir können auch singen."]
LITERAL = ["Das Boot hat verlassen.", "Regen wird fallen hier.", "Wir können singen, auch."]
ROWS = list(zip(range(3), SOURCES, WANTED, LITERAL, strict=True))
REFERENCES = list(zip(WANTED))
SHEET = "source,reference,Engine A,Engine B\n" + "".join(
    f'"{s}",{r},{r},"{o}"\n' for _, s, r, o in ROWS
)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(en="\n".join(SOURCES), de="\n".join(WANTED))


def write(**files):
    for name, content in files.items():
        text = content if isinstance(content, str) else "\n".join(map(json.dumps, content))
        Path(name).write_text(text)


def part(source="en", target="de", **more):
    return Part(source=source, target=target, languages={"source": "en", "target": "de"}, **more)


def output(name, *files):
    lines, findings = read_translations(Path(name), None, read_held_out(part(*files)), False)
    assert not findings
    return lines


def shuffled(items):
    return [items[2], items[0], items[1]]


def test_comets_scores_give_the_translation_and_not_the_reference():
    scored = [{"src": s, "mt": o, "ref": r, "COMET": 0.5} for _, s, r, o in ROWS]
    write(one=json.dumps({"mine.de": scored}, indent=4), two=json.dumps({"a": scored, "b": scored}))
    assert output("one") == output("one", "one", "one") == output("two#b.mt") == LITERAL
    assert read_held_out(part("one", "one")).references == REFERENCES
    with pytest.raises(UserError, match=r"two#a\.mt': Das Boot hat"):
        output("two")


def test_systems_beside_a_reference_are_no_references():
    write(rated=[{"src_text": s, "tgt_text": {"Sys": o, "refA": r}} for _, s, r, o in ROWS])
    with pytest.raises(UserError, match=r"(?s)several texts or systems.*#tgt_text\.Sys.*\.refA"):
        read_held_out(part("rated", "rated"))
    assert read_held_out(part("rated", "rated#tgt_text.refA")).references == REFERENCES
    assert output("rated#tgt_text.Sys", "rated") == LITERAL


@pytest.mark.parametrize(
    "texts",
    [
        {"translations": [{"system": "A", "text": LITERAL[0]}, {"system": "B", "text": WANTED[0]}]},
        {"target": [LITERAL[0], WANTED[0]]},
        {"translation": LITERAL[0], "gold": WANTED[0]},
    ],
)
def test_several_texts_are_references_only_if_they_are_called_so(texts):
    write(rated=[texts] * 3)
    with pytest.raises(UserError, match="several targets"):
        read_held_out(part("en", "rated"))


def test_hashes_have_no_order():
    hashes = ["90731", "5fa2c", "10422"]
    write(answers=[{"id": hashes[n], "mt": o} for n, *_, o in ROWS])
    assert output("answers") == LITERAL


def test_a_batchs_answers_are_offered_by_their_path():
    def answer(number, text):
        body = {"choices": [{"index": 0, "message": {"role": "assistant", "content": text}}]}
        response = {"request_id": "req_7", "body": body}
        return {"id": f"batch_{9 - number}", "custom_id": f"line-{number}", "response": response}

    write(batch=[answer(n, r) for n, _, r, _ in ROWS])
    field = "batch#response.body.choices.0.message.content"
    with pytest.raises(UserError, match=f"name one:\n  '{field}': Das Boot ist"):
        output("batch")
    assert output(field) == WANTED


def test_a_harnesss_target_is_not_its_output():
    write(log=[{"doc_id": n, "target": r, "filtered_resps": [f" {o}"]} for n, _, r, o in ROWS])
    with pytest.raises(UserError, match="log#filtered_resps': Das Boot hat"):
        output("log")
    assert output("log#filtered_resps") == output("log#filtered_resps.0") == LITERAL


def test_a_sheet_has_a_column_for_each_system():
    write(sheet=SHEET)
    with pytest.raises(UserError, match=r"(?s)'sheet#Engine A': Das Boot ist.*'sheet#Engine B'"):
        output("sheet", "sheet", "sheet")
    assert output("sheet#Engine A", "sheet", "sheet") == WANTED
    assert output("sheet#Engine B") == output("sheet#4") == LITERAL
    with pytest.raises(UserError, match=r"(?s)under `Engine C`.*#Engine A"):
        output("sheet#Engine C")


@pytest.mark.parametrize(
    ("content", "field"),
    [
        ("mt\n" + "\n".join(f'"{text}"' for text in LITERAL), "#mt"),
        ("\n".join(f"{s}\t{o}" for _, s, _, o in ROWS), "#2"),
        ("Week 3;;\n\nNr;Ours;Note\n" + "\n".join(f"{n};{o};ok" for n, *_, o in ROWS), "#Ours"),
        ([{"translations": [{"language": "EN", "text": o} for o in LITERAL]}], ""),
        ([{"data": {"translations": [{"translatedText": o} for o in LITERAL]}}], ""),
        ([{"model": "m", "scores": [1], "ours": LITERAL, "gold": WANTED}], "#ours"),
        ([{"prompt": s, "predict": o, "label": r} for _, s, r, o in ROWS], ""),
    ],
)
def test_what_other_tools_write(content, field):
    write(given=content)
    assert output(f"given{field}") == LITERAL


def test_wmts_xml_names_its_systems():
    def version(tag, attributes, texts):
        segments = "".join(f'<seg id="{n}">{text}</seg>' for n, text in enumerate(texts))
        return f"<{tag} {attributes}>{segments}</{tag}>"

    both = version("src", 'lang="en"', SOURCES) + version("ref", 'lang="de"', WANTED)
    systems = version("hyp", 'system="A-1.5"', LITERAL) + version("hyp", 'system="B"', WANTED)
    write(all=f"<dataset><doc>{both}{systems}</doc></dataset>")
    write(none=f"<dataset><doc>{both}</doc></dataset>")
    assert output("all#A-1.5", "all", "all") == LITERAL
    with pytest.raises(UserError, match=r"all#A-1\.5"):
        output("all")
    with pytest.raises(UserError, match="no translation of sentence 1"):
        output("none")


@pytest.mark.parametrize(
    ("key", "form"), [("custom_id", "line-{}"), ("doc_id", "en-de_#_news_#_{}"), ("key", "{}0-de")]
)
def test_ids_are_joined_on_or_must_be_in_order(key, form):
    answers = [{key: form.format(n + 8), "response": r} for n, _, r, _ in ROWS]
    sources = [{"doc_id": form.format(n + 8), "src_text": s} for n, s, _, _ in ROWS]
    write(source=sources, sorted=answers, unsorted=shuffled(answers))
    assert output("sorted") == output("unsorted", "source") == WANTED
    assert [row[1] for row in read_rows(part("source", "unsorted#response"))] == WANTED
    with pytest.raises(UserError, match="ids in unsorted are not in order"):
        output("unsorted")
    with pytest.raises(UserError, match="ids in unsorted#response are not in order"):
        read_held_out(part("en", "unsorted#response"))


def test_ids_must_be_those_of_the_test_set():
    def answers(ids):
        return [{"doc_id": name, "hypothesis": f"Satz {name}."} for name in ids]

    write(source=[{"doc_id": "abc"[n], "src_text": s} for n, s, _, _ in ROWS])
    write(more=answers("zcab"), fewer=answers("ca"), other=answers("abd"), twice=answers("abcabc"))
    assert output("more", "source") == ["Satz a.", "Satz b.", "Satz c."]
    for name, message in {"fewer": "sentence 2", "other": "id `d`", "twice": "id `a`"}.items():
        with pytest.raises(UserError, match=message):
            output(name, "source")


def test_a_row_number_is_not_joined_with_the_sources_ids():
    write(source=[{"id": n + 1, "text": s} for n, s, _, _ in ROWS])
    write(table=",mt\n" + "\n".join(f'{n},"{o}"' for n, *_, o in ROWS))
    assert output("table", "source") == LITERAL


def test_id_is_indonesian_only_where_nothing_else_is_the_text():
    write(rows=[{"id": 7, "source": "Rain", "target": "Hujan"}], codes="en\tid\nRain\tHujan")
    for name in ("rows", "codes"):
        given = Part(file=name, languages={"source": "en", "target": "id"})
        assert list(read_rows(given)) == [("Rain", "Hujan")]


def test_source_beside_text_may_be_its_origin():
    write(web=[{"text": s, "source": "news"} for s in SOURCES])
    with pytest.raises(UserError, match="several sources: `source` and `text`"):
        read_held_out(part("web"))
    assert read_held_out(part("web#text")).sources == SOURCES


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("1\r\n00:00:01,000 --> 00:00:02,500\r\nHallo.\r\n", "subtitles"),
        ("\ufeffWEBVTT\n\n00:01.000 --> 00:02.000\nHallo.\n", "subtitles"),
        ("0:00:01.000,0:00:02.000\nHallo.\n", "subtitles"),
        ("[Script Info]\nTitle: x\n", "subtitles"),
        ('msgid ""\nmsgstr ""\n', "PO file"),
        ('# A title\n#, fuzzy\n\n#: a.py:1\nmsgctxt "menu"\nmsgid "Open"\n', "PO file"),
        ('/* Menu */\n"open" = "Öffnen";\n', "list of messages"),
        ("menu.open=Öffnen\nmenu.close=Schließen\n", "list of messages"),
    ],
)
def test_other_formats_are_named_and_not_scored(text, kind):
    write(given=text)
    for files in [("given",), ("de", "given"), ("de", "en", "given")]:
        with pytest.raises(UserError, match=f"given is a .*{kind}"):
            output(*files)


@pytest.mark.parametrize(
    "content",
    [
        [{"id": n, "src": "A\r\n\r\nb", "ref": "C\nd", "mt": "E \n f"} for n in range(2)],
        "src,ref,mt\n" + '"A\n\nb","C\nd","E\nf"\n' * 2,
        "src\tref\tmt\n" + '"A\n\nb"\t"C\nd"\t"E\nf"\n' * 2,
    ],
)
def test_a_line_break_inside_a_text_stays_only_for_the_evaluation(content):
    write(all=content)
    test = read_held_out(part("all", "all"))
    assert (test.sources, test.references) == (["A\nb"] * 2, [("C\nd",)] * 2)
    assert output("all", "all", "all") == ["E\nf"] * 2
    assert list(read_rows(part("all", "all"))) == [("A b", "C d")] * 2


def test_one_pipe_may_be_named_for_every_text():
    os.mkfifo("pipe")
    Thread(
        target=Path("pipe").write_bytes, args=[gzip.compress(SHEET.encode())], daemon=True
    ).start()
    test = read_held_out(part("pipe#source", "pipe#reference", groups="pipe#Engine A"))
    assert (test.sources, test.references, test.groups) == (SOURCES, REFERENCES, WANTED)
    assert read_translations(Path("pipe#Engine B"), None, test, False) == (LITERAL, [])


@pytest.mark.parametrize(
    ("content", "field", "groups"),
    [
        ("news\ta\nnews\tb\nchat\tc\n", "#1", ["news", "news", "chat"]),
        ("news\ta\nnews\tb\nchat\tc\n", "", ["news a", "news b", "chat c"]),
        ([{"domain": name, "docid": "d"} for name in "xxy"], "#domain", ["x", "x", "y"]),
        ([{"about": {"year": year}} for year in (1, 2, 1)], "#about.year", ["1", "2", "1"]),
    ],
)
def test_groups_are_whole_lines_or_a_field(content, field, groups):
    write(labels=content)
    assert read_held_out(part(groups=f"labels{field}")).groups == groups


def test_a_files_own_name_may_have_the_sign():
    write(**{"run#2.csv": SHEET, "de#old.txt.gz": "\n".join(LITERAL)})
    assert output("run#2.csv#Engine B") == output("de#old.txt.gz") == LITERAL
    names = [default_name(Path(name)) for name in ("run#2.csv#Engine B", "de#old.txt.gz", "a/b.de")]
    assert names == ["Engine B", "de#old", "b"]
    files = [path for _, path in part("run#2.csv#source", "de#old.txt.gz").named_files()]
    assert files == [Path("run#2.csv"), Path("de#old.txt.gz")]
