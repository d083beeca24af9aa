"""Corpora as translators' tools, mining pipelines and shared tasks write them."""

import json
from pathlib import Path

import pytest

from reorderlab.base.errors import UserError
from reorderlab.corpus.parallel import read_rows, read_source
from reorderlab.corpus.settings import Part

ROWS = [("The boat leaves.", "Das Boot fährt."), ("Rain falls here.", "Hier fällt Regen.")]
(A, X), (B, Y) = ROWS


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(settings=None, **texts):
    for key, text in texts.items():
        Path(key).write_text(text)
    languages = {"source": "en", "target": "de"}
    part = Part(**{key: key for key in texts}, languages=languages, **settings or {})
    found = list(read_rows(part))
    assert list(read_source(part)) == [row[0] for row in found]
    return found


def lines(template, texts):
    return "".join(template.format(text, n=n) + "\n" for n, text in enumerate(texts))


def json_lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


def tmx(segment):
    unit = f'<tuv xml:lang="en"><seg>{segment}</seg></tuv><tuv xml:lang="de"><seg>x</seg></tuv>'
    return f"<tmx><body><tu>{unit}</tu></body></tmx>"


@pytest.mark.parametrize(
    "code",
    [
        '<ph x="1" type="lb">&lt;br/&gt;</ph>',
        '<ph type="x-tab"/>',
        "<ph>&lt;BR&gt;</ph>",
        "<ph>&lt;w:tab/&gt;</ph>",
        "<ph>&lt;text:line-break/&gt;</ph>",
        "<ut>{\\line }</ut>",
        "<ph>\\n</ph>",
        '<ph>&lt;mq:ch val="&#9;" /&gt;</ph>',
        '<it pos="end">&lt;/p&gt;</it>',
        "&#xB;",
        "\f",
    ],
)
def test_a_break_in_tmx_is_a_space(code):
    assert rows(file=tmx(f"old{code}boat")) == [("old boat", "x")]


@pytest.mark.parametrize(
    "code",
    [
        '<bpt i="1" type="bold">&lt;b&gt;</bpt><ept i="1">&lt;/b&gt;</ept>',
        '<ph type="table-ref">&lt;pre&gt;</ph>',
        "<ph>{\\pard}</ph>",
        "&#x1F;",
        "&#0031;",
        "&#0;",
        "\x02",
    ],
)
def test_other_codes_and_control_characters_add_no_space(code):
    assert rows(file=tmx(f"sail{code}boat")) == [("sailboat", "x")]


def test_a_character_reference_may_straddle_chunks():
    assert rows(file=tmx("a&#x1F;" * 50_000)) == [("a" * 50_000, "x")]


XLIFF_1 = f"""<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file original="a" source-language="en-GB" target-language="de-DE"><body><group>
<trans-unit id="1"><source>The <g id="1">bo</g>at<x id="2" ctype="lb"/>leaves.</source>
<target>{X}<ph id="3">%s</ph></target><alt-trans><target>no</target></alt-trans></trans-unit>
</group><trans-unit id="2"><source>{B}</source><target>{Y}</target><note>no</note></trans-unit>
<trans-unit id="3"><source>New.</source><target state="new">New.</target></trans-unit>
</body></file></xliff>"""
XLIFF_2 = f"""<xliff version="2.0" srcLang="en" trgLang="de"><file id="a"><unit id="1">
<originalData><data id="d">&lt;br/&gt;</data></originalData>
<segment><source>The<ph id="1" dataRef="d"/><pc id="2">bo</pc>at<ph subType="xlf:lb"/>leaves.
</source><target>{X}</target></segment><ignorable><source> </source></ignorable>
<segment><source>{B}</source><target><mrk id="m">{Y}</mrk><cp hex="0001"/></target></segment>
</unit><unit id="2"><segment><source>New.</source></segment></unit></file></xliff>"""
SEGMENTS = '<seg id="1">{}</seg><seg id="2">{}</seg>'
SOURCES, TARGETS = SEGMENTS.format(A, B), SEGMENTS.format(X, Y)
NEW = '<seg id="1">New.</seg>'
WITH_A_GAP = {
    "XLIFF 1.2": XLIFF_1,
    "XLIFF 2.0": XLIFF_2,
    "WMT": f'<dataset><doc id="a"><src lang="en">{SOURCES}</src><ref lang="de">{TARGETS}</ref>'
    f'</doc><doc id="b" testsuite="s"><src lang="en">{NEW}</src></doc></dataset>',
    "SGML": f'<mteval><srcset><doc docid="a">{SOURCES}</doc><doc docid="b">{NEW}</doc></srcset>'
    f'<refset><doc docid="a">{TARGETS}</doc></refset></mteval>',
    "JSON Lines": json_lines(
        *({"src_text": s, "refs": {"refA": {"ref": t}}} for s, t in ROWS),
        {"src_text": "New.", "refs": {}},
    ),
    "JSON array": json.dumps([{"en": s, "de": t} for s, t in [*ROWS, ("New.", None)]], indent=1),
    "bars": f"{A} ||| {X}\n{B} ||| {Y}\nNew. |||\n",
}


@pytest.mark.parametrize("name", WITH_A_GAP)
def test_a_segment_without_a_reference_keeps_its_line(name):
    assert rows(file=WITH_A_GAP[name]) == [*ROWS, ("New.", "")]


@pytest.mark.parametrize(
    "references",
    [
        {"refA": {"ref": X, "by": "someone"}, "refB": {"ref": Y}},
        {"A": X, "B": Y},
        [{"translator": "A", "text": X}, {"translator": "B", "text": Y}],
    ],
)
def test_each_of_refs_is_a_reference(references):
    record = {"src_lang": "en", "tgt_lang": "de_DE", "src_text": A, "refs": references}
    assert rows(file=json_lines(record)) == [(A, X, Y)]


def test_several_language_pairs_under_the_same_keys_are_refused():
    records = ({"src_lang": "en", "tgt_lang": code, "src": A, "ref": X} for code in ("de", "ja"))
    with pytest.raises(UserError, match=r"file has a second language pair \(en-de, en-ja\)"):
        rows(file=json_lines(*records))


def test_bars_come_before_commas_and_may_not_be_in_a_sentence():
    assert rows(file="Yes, sir ||| Ja\nNo, sir ||| Nein\n")[1] == ("No, sir", "Nein")
    with pytest.raises(UserError, match=r"line 2: 3 columns.*with tabs"):
        rows(file=f"{A} ||| {X}\na ||| b ||| c\n")


@pytest.mark.parametrize(
    "key", ["1.2{n}", "{n}", "doc-7:{n}", "https://example.org/a", "news", "1.5.2020 9:3{n}"]
)
def test_a_column_without_sentences_is_not_taken_for_the_source(key):
    table = lines(key + "\t{}", map("\t".join, ROWS))
    with pytest.raises(UserError, match=r"file: column 1 has numbers.* 2 and 3.*`source_column`"):
        rows(file=table)
    assert rows({"source_column": 2, "target_column": 3}, file=table) == ROWS


@pytest.mark.parametrize(
    ("table", "settings", "message"),
    [
        (f"{A}\t0.9\t{X}\n{B}\t0.8\t{Y}\n", {}, "column 2 has numbers.* 1 and 3"),
        ("0.9\tboat\tBoot\n0.8\train\tRegen\n", {}, "column 1 has numbers.* 2 and 3"),
        (f"en\tde\t{A}\t{X}\nen\tde\t{B}\t{Y}\n", {}, "column 1 has .* 3 and 4"),
        (f"1\t{A}\n2\t{B}\n", {}, "column 1 has numbers.*two files"),
        (f"1\t{A}\t{X}\n", {"source_column": 2}, "column 2 is both the source and the target"),
    ],
)
def test_other_wrong_columns_are_named(table, settings, message):
    with pytest.raises(UserError, match=message):
        rows(settings, file=table)


@pytest.mark.parametrize(
    "pairs",
    [
        [("boat", "Boot"), ("rain", "Regen")],
        [("boat", "船"), ("rain", "雨")],
        [("Go.", "Geh jetzt."), ("Run!", "Lauf los!")],
        [("船来了", "The boat is here"), ("下雨了", "It rains")],
    ],
)
@pytest.mark.parametrize("template", ["{}", "{}\tCC-BY 2.0, by someone"])
def test_a_glossary_or_short_sentences_are_a_corpus(pairs, template):
    assert rows(file=lines(template, map("\t".join, pairs))) == pairs


@pytest.mark.parametrize(
    "template",
    [
        "{n}\t{}",
        "{}\t-0.{n}",
        "talk_{n}\t0.5\t{}\t1e-0{n}",
        "https://example.org/\t{}",
        "{n} ||| {}",
        "<s snum=000{n}> {} </s>",
        '{{"id": {n}, "text": "{}"}}',
    ],
)
def test_what_stands_beside_each_sentence_is_left_out(template):
    assert rows(source=lines(template, [A, B]), target=lines(template, [X, Y])) == ROWS


def test_the_file_of_one_side_may_be_a_table_with_a_header():
    table = f"id,de,en\n1,{X},{A}\n2,{Y},{B}\n"
    assert rows(source=table, target=table) == ROWS
    assert rows(source=f"id\ttext\n1\t{A}\n2\t{B}\n", target=f"{X}\n{Y}\n") == ROWS


def test_quotes_around_every_cell_are_told_by_the_header_or_asked_about():
    body = f'"{A}"\t"{X}"\n"{B}"\t"{Y}"\n' * 2
    table = f'"en"\t"de"\n{body}'
    assert rows(file=table) == rows(source=table, target=table) == ROWS * 2
    with pytest.raises(UserError, match=r"looks quoted.*`quoted: true`"):
        rows(file=body)
    assert rows({"quoted": True}, file=body) == ROWS * 2


def test_a_line_that_lacks_the_others_number_is_named():
    text = lines("{n}\t{}", [A] * 5) + f"5 {B}\n"
    with pytest.raises(UserError, match="source, line 6 lacks the column"):
        rows(source=text, target=text)


@pytest.mark.parametrize(
    "texts",
    [
        ["1 apple", "2 pears", "3 plums"],
        ["1984\twas cold", "It was\t12", "a ||| b"],
        ["<s> a </s>", "<unk> b", "<think> c"],
        ["German, however, is hard", "Yes, it is"],
        ['["Quoted"] he said', "[1] A note"],
        ['["a", "b"] is a list', "Of two"],
        ['{"a": 1}', "That was JSON."],
        ["Text,as ever", "Yes,it is", "No comma", "Nor here"],
    ],
)
def test_text_that_only_resembles_these_is_text(texts):
    text, words = lines("{}", texts), [line.replace("\t", " ") for line in texts]
    assert rows(source=text, target=text) == list(zip(words, words, strict=True))


def test_a_table_that_is_named_as_one_side_gives_a_warning(caplog):
    rows(source=f"{A}\t{X}\n{B}\t{Y}\n", target=f"{X}\n{Y}\n")
    assert "source: Nearly every line has a tab" in caplog.text


def test_xliff_leaves_out_what_is_not_to_be_translated():
    pair, code = (
        f"<source>{A}</source><target>{X}</target>",
        "<source>%s</source><target>%s</target>",
    )
    first = f"""<xliff><file><trans-unit translate="no">{code}</trans-unit><group translate="no">
        <trans-unit>{code}</trans-unit><trans-unit translate="yes">{pair}</trans-unit></group>
        </file></xliff>"""
    assert rows(file=first) == [(A, X)]
    second = f"""<xliff><file><unit translate="no"><segment>{code}</segment></unit><unit>
        <segment state="final">{pair}</segment>
        <segment state="initial"><source>{B}</source><target>{B}</target></segment>
        </unit></file></xliff>"""
    assert rows(file=second) == [(A, X), (B, "")]


def test_wmts_json_may_be_read_in_the_other_direction():
    record = {"src_lang": "de", "tgt_lang": "en_GB", "src_text": X, "refs": {"A": {"ref": A}}}
    assert rows(file=json_lines(record)) == [(A, X)]
