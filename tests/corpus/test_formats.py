"""Each form in which parallel text is published gives the same rows."""

import gzip
import json
from zipfile import ZipFile

import pytest

from reorderlab.base.errors import UserError
from reorderlab.corpus.parallel import read_rows, read_source
from reorderlab.corpus.preparation import tokenize_training
from reorderlab.corpus.settings import Filter, Part
from reorderlab.text.side import Side

ROWS = [("Tea, or R&D?", "Çay mı, Ar-Ge mi?"), ('He said "no".', "Hayır dedi.")]
(A, X), (B, Y) = ROWS
TMX = f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="en-GB"/><body>
<tu><prop type="x">note</prop>
<tuv xml:lang="en-GB"><seg><bpt i="1">&lt;i&gt;</bpt>Tea<ept i="1">&lt;/i&gt;</ept>,
 or <hi>R&amp;D</hi>?</seg></tuv>
<tuv xml:lang="de"><seg>Tee?</seg></tuv><tuv xml:lang="TR-tr"><seg>{X}</seg></tuv></tu>
<tu><tuv lang="tur"><seg>{Y}<ph>{{1}}</ph></seg></tuv><tuv lang="EN"><seg>{B}</seg></tuv></tu>
</body></tmx>"""
WMT = f"""<dataset id="t"><collection><doc id="a" origlang="en">
<src lang="en"><p><seg id="1">Tea, or R&amp;D?</seg></p><p><seg id="2">{B}</seg></p></src>
<ref lang="tr" translator="A"><p><seg id="2">{Y}</seg><seg id="1">{X}</seg></p></ref>
<hyp system="s" lang="tr"><p><seg id="1">no</seg><seg id="2">no</seg></p></hyp>
</doc></collection></dataset>"""
QUOTED_B = '"He said ""no""."'
FILES = {
    "tmx": TMX,
    "tmx on one line": TMX.replace("\n", "").replace("<body>", "<body>" + " " * 1_100_000),
    "wmt": WMT,
    "nested json": "".join(
        json.dumps({"id": "7", "translation": {"tr": t, "en": s}}) + "\n" for s, t in ROWS
    ),
    "flat json": "\n\n".join(json.dumps({"n": 1, "tgt": t, "src": s}) for s, t in ROWS),
    "codes": f"tr\ten\n{X}\t{A}\n{Y}\t{B}\n",
    "names": f"id\tTürkçe\tEnglish text\n1\t{X}\t{A}\n2\t{Y}\t{B}\n",
    "roles": f"Target\tSource\n{X}\t{A}\n{Y}\t{B}\n",
    "title": f"Our sentences\n\nEnglish (US)\tTurkish\n{A}\t{X}\n{B}\t{Y}\n",
    "joined": f"Title\nen\ttr\n{A}\t{X}\nTitle\ntr\ten\n{Y}\t{B}\n",
    "csv": f'"{A}","{X}"\r\n{QUOTED_B},{Y}\r\n',
    "csv with a title": f'Sheet 1,\ntr,en\n"{X}","Tea,\nor R&D?"\n{Y},{QUOTED_B}\n',
    "semicolons": f"sep=;\nen;tr\n{A};{X}\n{QUOTED_B};{Y}\n",
}


@pytest.fixture
def part(tmp_path):
    def write(languages=("en", "tr"), settings=None, **texts):
        for key, text in texts.items():
            (tmp_path / key).write_bytes(text if isinstance(text, bytes) else text.encode())
        named = dict(zip(("source", "target"), languages, strict=True))
        return Part(**{key: tmp_path / key for key in texts}, languages=named, **settings or {})

    return write


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("key", ["file", "tsv"])
def test_one_file_with_both_sides(part, name, key):
    given = part(**{key: FILES[name]})
    assert list(read_rows(given)) == ROWS
    assert list(read_source(given)) == [A, B]


@pytest.mark.parametrize("name", ["tmx", "wmt", "nested json", "codes"])
def test_the_other_direction(part, name):
    assert list(read_rows(part(("tr", "en"), file=FILES[name]))) == [(X, A), (Y, B)]


@pytest.mark.parametrize("name", ["tmx", "wmt", "nested json"])
def test_a_labelled_file_may_be_named_for_each_side(part, name):
    assert list(read_rows(part(source=FILES[name], target=FILES[name]))) == ROWS


@pytest.mark.parametrize("encoding", ["UTF-16", "windows-1254"])
def test_xml_names_its_own_encoding(part, encoding):
    packed = gzip.compress(TMX.replace("UTF-8", encoding).encode(encoding))
    assert list(read_rows(part(file=packed))) == ROWS


def test_a_unit_that_lacks_a_side_is_counted(part, tmp_path):
    lone = TMX.replace("</body>", '<tu><tuv xml:lang="en"><seg>Alone.</seg></tuv></tu></body>')
    sides = tuple(Side(role=role, language="en", tokenized=True) for role in ("source", "target"))
    outputs = {name: tmp_path / f"{name}.out" for name in ("source", "target", "kept")}
    dropped = tokenize_training(part(file=lone), sides, Filter(), **outputs)
    assert dropped == {"with an empty side": 1}


def test_variants_of_a_language_need_a_choice(part):
    text = json.dumps({"en": "bus", "pt-BR": "ônibus", "pt-PT": "autocarro"})
    with pytest.raises(UserError, match="several targets: `pt-BR` and `pt-PT`"):
        list(read_rows(part(("en", "pt"), file=text)))
    assert list(read_rows(part(("pt_br", "pt-PT"), file=text))) == [("ônibus", "autocarro")]


def test_a_row_of_spaces_is_blank(part):
    assert list(read_rows(part(file=f"en;tr\n  \n{A};{X}\n"))) == [("", ""), (A, X)]


def test_chosen_columns_overrule_the_header(part):
    given = part(file=FILES["names"], settings={"source_column": 2, "target_column": 3})
    assert list(read_rows(given)) == [(X, A), (Y, B)]


def test_a_title_above_other_column_names(part):
    given = part(file=f"Title\nbefore\tafter\n{A}\t{X}\n", settings={"header": True})
    assert list(read_rows(given)) == ROWS[:1]


def test_a_header_that_lacks_a_side_gives_a_warning(part, caplog):
    list(read_rows(part(file=f"before,tr\n{Y},{Y}\n")))
    assert "names only one side" in caplog.text


def sgml(kind, *documents):
    body = "".join(
        f'<DOC docid="{name}" sysid={author}>\n<p>\n<seg id="1"> {text} </seg>\n</p></DOC>\n'
        for name, author, text in documents
    )
    return f'<{kind} setid="t" srclang="any">\n{body}</{kind}>\n'


def test_sgml_references_are_matched_by_their_ids(part):
    source = sgml("srcset", ("a", "x", A), ("b", "x", B.replace('"', "&quot;")))
    target = sgml(
        "refset", ("b", "one", Y), ("a", "one", X), ("a", "two", "2a"), ("b", "two", "2b")
    )
    rows = [(A, X, "2a"), (B, Y, "2b")]
    assert list(read_rows(part(source=source, target=target))) == rows
    assert list(read_rows(part(file=f"<mteval>{source}{target}</mteval>"))) == rows
    assert list(read_rows(part(source=source, target=f"{X}\n{Y}\n"))) == ROWS
    with pytest.raises(UserError, match=r"The id `c 1` is in .*target, but not in"):
        list(read_rows(part(source=source, target=sgml("refset", ("a", "x", X), ("c", "x", Y)))))


def test_an_opus_archive(tmp_path):
    with ZipFile(tmp_path / "en-tr.txt.zip", "w") as archive:
        for name, text in {"tr": f"{X}\n{Y}\n", "en": f"{A}\n{B}\n", "xml": "", "ids": ""}.items():
            archive.writestr(f"Books.en-tr.{name}", text)
        archive.writestr("README", "About")
    given = Part(file=tmp_path / "en-tr.txt.zip", languages={"source": "en", "target": "tr"})
    assert list(read_rows(given)) == ROWS
    with pytest.raises(UserError, match=r"0 files in `de` among Books\.en-tr\.tr"):
        list(read_rows(Part(file=given.file, languages={"source": "en", "target": "de"})))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            TMX.replace("TR-tr", "fi").replace('"tur"', '"fi"'),
            "(?s)no text under `tr`.*#en-GB.*#fi.*#de",
        ),
        (TMX[:-20], r"not valid XML \(.*line 8"),
        (TMX.replace('SYSTEM "tmx14.dtd"', '[<!ENTITY a "aa">]'), "declares entities"),
        (TMX.replace('SYSTEM "tmx14.dtd"', '[<!ENTITY a SYSTEM "other">]'), "declares entities"),
        ('<?xml version="1.0"?>\n<html></html>', "neither TMX, XLIFF nor a test set"),
        (FILES["nested json"] + '{"en": "cut', "line 3: not a JSON object"),
        ('{"en": "\\ud800", "tr": "a"}', "line 1: not a JSON object of valid text"),
        ('[\n  {"en": "a", "tr": "b"},\n  {"en"}]', "line 3: not a JSON object"),
        (sgml("srcset", ("a", "x", A)), "no text under `en`"),
        (sgml("srcset", ("a", "x", A)).replace("</seg>", ""), "line 4: put each sentence"),
        ("a,b\nc,d\ne,f,g\n", "line 3: 3 columns"),
        ('a,b\nc,d\ne,"f\ng,h\n', "line 3: not valid CSV"),
        ("Yes, he is.\nNo.\nNever.\n", "line 1: there is no column 2"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named(part, text, message):
    with pytest.raises(UserError, match=message):
        list(read_rows(part(file=text)))


@pytest.mark.parametrize("line", ["<b>Bold</b> text", "{braces} first", "{}", "<s> a"])
def test_text_that_only_resembles_a_format_is_text(part, line):
    assert list(read_rows(part(source=line, target=line))) == [(line, line)]
