"""A perfect translation is read as such, whatever its tool wrote around it."""

import json
from pathlib import Path

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.settings import Part
from reorderlab.outputs.reading import cleaned_translations
from reorderlab.text.side import Side

SOURCES = ["The boat leaves.", "Rain falls here.", "We sing."]
WANTED = ["Das Boot fährt.", "Hier fällt Regen.", "Wir singen."]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def imported(lines, references=WANTED, sources=SOURCES):
    for name, content in {"source": sources, "target": references, "given": lines}.items():
        write_lines(Path(name), content)
    part = Part(source="source", target="target", languages={"source": "en", "target": "de"})
    return cleaned_translations(Path("given"), None, part, Side(role="target", language="de"))


def filled(template):
    pairs = enumerate(zip(SOURCES, WANTED, strict=True))
    return [
        template.replace("SRC", source).replace("OUT", text).replace("NUM", str(number))
        for number, (source, text) in pairs
    ]


@pytest.mark.parametrize(
    "template",
    [
        "<pad> OUT</s><pad><pad>",
        "<s>OUT<eos>",
        "OUT<|im_end|><|endoftext|>",
        "OUT<｜end▁of▁sentence｜>",
        "[BOS] OUT [EOS]",
        "</s>deu_Latn OUT</s>",
        "de_DE OUT",
        "__de__ OUT",
        ">>de<< OUT",
        "<2de> OUT",
        "<|im_start|>user SRC<|im_end|><|im_start|>assistant OUT<|im_end|>",
        "<think>I keep\tthe tense.</think> OUT",
        "<think>\nFirst this.\n\nThen that.\n</think>\n\nOUT",
        "<thinking>Hm.</thinking>\nOUT",
        "I keep the tense.</think>OUT",
        "OUT\t-0.NUM1",
        "NUM\t-1.5\tOUT",
        "seg-NUM\tSRC\tOUT\t0.9",
        "OUT ||| -0.NUM1",
        "OUT -0.NUM1",
        "NUM. OUT",
        "-0.NUM1 OUT",
        '"OUT",-0.NUM1',
        '"OUT"',
    ],
)
def test_what_surrounds_a_line_is_left_out_with_a_warning(template, caplog):
    assert imported(filled(template)) == WANTED
    assert "given" in caplog.text


def test_reasoning_that_was_cut_off_is_no_translation():
    lines = ["<think>Hm, well", *filled("<think>Hm.</think>OUT")[1:]]
    assert imported(lines) == ["", *WANTED[1:]]


@pytest.mark.parametrize(
    "template",
    [
        '{"doc_id": "news #NUM", "hypothesis": "OUT"}',
        '{"src": "SRC", "tgt": "Die Referenz.", "prediction": "OUT"}',
        '{"text": "SRC", "translation": "OUT", "reference": "Die Referenz."}',
        '{"model": "m-7", "my_words": "OUT"}',
        '{"translation": {"en": "SRC", "de": "OUT"}}',
        '[{"translation_text": "OUT"}]',
        '["OUT"]',
        '{"id": NUM, "text": "OUT", "score": -1}\n{"id": NUM, "text": "Worse.", "score": -2}',
        '{"source": "SRC", "candidates": ["OUT", "Worse."]}',
        '{"id": 1NUM, "text": "OUT"}',
    ],
)
def test_json_lines(template):
    assert imported(filled(template)) == WANTED


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    "value",
    [WANTED, [{"output": text} for text in WANTED], {"sources": SOURCES, "hypotheses": WANTED}],
)
def test_one_json_value(value, indent):
    assert imported([json.dumps(value, indent=indent)]) == WANTED


@pytest.mark.parametrize(
    ("header", "row"),
    [(",source,reference,prediction", "NUM,SRC,No.,OUT"), ("text\tscore", "OUT\t1")],
)
def test_a_table_with_a_header(header, row):
    assert imported([header, *filled(row)]) == WANTED


def test_output_with_its_sources_is_put_into_their_order():
    assert imported(filled('{"src": "SRC", "mt": "OUT"}')[::-1]) == WANTED


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (filled('{"target": "OUT", "mine": "Etwas anderes."}'), r"JSON keys.*\(target, mine\)"),
        (filled('{"source": "SRC", "reference": "OUT"}'), "Call that one `hypothesis`"),
        (filled("{'translation_text': 'OUT'}"), "given, line 1: not a JSON object"),
        (filled("['OUT']"), "given, line 1: not a JSON object"),
        (filled('[NUM, "OUT"]'), "given, line 1: not a JSON object"),
        (filled("NUM\tOUT")[::-1], "not in order"),
        (filled('{"idx": NUM, "mt": "OUT"}')[::-1], "not in order"),
        (filled("OUT\tEtwas anderes."), "given has 2 columns of text"),
        (filled("First this.\n</think>\nOUT"), "`</think>` blocks whose start or end"),
        ([*filled('{"mt": "OUT"}')[:2], '{"mt": null}'], "no translation of sentence 3"),
    ],
)
def test_what_is_unclear_is_named(lines, message):
    with pytest.raises(UserError, match=message):
        imported(lines)


def test_what_the_test_set_has_too_is_words():
    texts = ["1. <s> a ||| b", "2. <think> c </think> de_DE", "3. <unk> d"]
    assert imported([f"{text}<pad>" for text in texts], texts, texts) == texts


def test_an_unknown_word_stays_and_an_unknown_tag_is_named(caplog):
    assert imported(filled("<unk> OUT <done>")) == filled("<unk> OUT <done>")
    assert "given has `<done>`, which counts as a word" in caplog.text


def test_output_may_hold_all_lines_or_those_with_a_reference():
    references = [WANTED[0], "", WANTED[2]]
    assert imported(WANTED, references) == WANTED
    assert imported(WANTED[::2], references) == references


def test_sgml_may_lack_only_segments_without_a_reference():
    def sgml(kind, texts):
        segments = (f'<seg id="{n}">{text}</seg>' for n, text in enumerate(texts) if text)
        return [f'<{kind}><doc docid="a">', *segments, f"</doc></{kind}>"]

    some, source = [WANTED[0], "", WANTED[2]], sgml("srcset", SOURCES)
    assert imported(sgml("tstset", some), sgml("refset", some), source) == some
    with pytest.raises(UserError, match="given has no translation of sentence 2 of source"):
        imported(sgml("tstset", some), WANTED, source)
