"""A perfect translation is read as such, whatever its tool wrote around it."""

import json
from pathlib import Path

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.held_out import HeldOut, read_held_out
from reorderlab.corpus.settings import Part
from reorderlab.outputs.reading import given_translations, read_translations

SOURCES = ["The boat leaves.", "Rain falls here.", "We sing."]
WANTED = ["Das Boot fährt.", "Hier fällt Regen.", "Wir singen."]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(lines, references=WANTED, sources=SOURCES):
    for name, content in {"source": sources, "target": references, "given": lines}.items():
        write_lines(Path(name), content)
    part = Part(source="source", target="target", languages={"source": "en", "target": "de"})
    return read_translations(Path("given"), None, read_held_out(part), False)


def imported(*files):
    return read(*files)[0]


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
        "seg-NUM\tOUT\t0.9",
        "OUT ||| -0.NUM1",
        "OUT -0.NUM1",
        "NUM. OUT",
        "-0.NUM1 OUT",
        '"OUT",-0.NUM1',
        '"OUT"',
    ],
)
def test_what_surrounds_a_line_is_left_out_with_a_finding(template):
    lines, findings = read(filled(template))
    assert lines == WANTED
    assert findings and all(finding.lines == [1, 2, 3] for finding in findings)


def test_reasoning_that_was_cut_off_is_no_translation():
    lines = ["<think>Hm, well", *filled("<think>Hm.</think>OUT")[1:]]
    assert imported(lines) == ["", *WANTED[1:]]


@pytest.mark.parametrize(
    "template",
    [
        '{"doc_id": "news #NUM", "hypothesis": "OUT"}',
        '{"src": "SRC", "tgt": "Die Referenz.", "prediction": "OUT"}',
        '{"text": "SRC", "translation": "OUT"}',
        '{"model": "m-7", "translatedText": "OUT"}',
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
        (filled('{"target": "OUT", "mine": "Etwas anderes."}'), "given#mine': Etwas anderes"),
        (
            filled('{"source": "SRC", "reference": "OUT"}'),
            "no single translation under `hypothesis`",
        ),
        (filled("{'translation_text': 'OUT'}"), "given, line 1: not a JSON object"),
        (filled("['OUT']"), "given, line 1: not a JSON object"),
        (filled('[NUM, "OUT"]'), "source has 3 lines, but given has 6"),
        (filled('{"model": "m-7", "my_words": "OUT"}'), "given#my_words': Das Boot"),
        (filled('{"translation": "OUT", "reference": "Die Referenz."}'), "given#translation"),
        (filled('{"target": "OUT", "prediction": null}'), "no translation of sentence 1"),
        (filled('{"outputs": ["OUT", "Etwas anderes."]}'), "given#outputs.1': Etwas anderes"),
        (filled("seg-NUM\tSRC\tOUT"), "given#3': Das Boot"),
        ([], "source has 3 lines, but given has 0"),
        (filled("SRC ||| OUT"), "given#2': Das Boot"),
        (filled("NUM\tOUT")[::-1], "not in order"),
        (filled('{"idx": NUM, "mt": "OUT"}')[::-1], "not in order"),
        (filled("OUT\tEtwas anderes."), "given#2': Etwas anderes"),
        (filled("First this.\n</think>\nOUT"), "reasoning whose start is not marked"),
        ([*filled('{"mt": "OUT"}')[:2], '{"mt": null}'], "no translation of sentence 3"),
    ],
)
def test_what_is_unclear_is_named(lines, message):
    with pytest.raises(UserError, match=message):
        imported(lines)


def test_what_the_test_set_has_too_is_words():
    texts = ["1. <s> a ||| b", "2. <think> c </think> de_DE", "3. <unk> d"]
    assert imported([f"{text}<pad>" for text in texts], texts, texts) == texts


@pytest.mark.parametrize(
    "text",
    [
        "Stell es auf en_US.",
        "en_US ist ein Gebietsschema.",
        "Nimm deu_Latn",
        "Das <s>alte</s> Boot, <pad> und __de__ bleiben.",
        "[MASK] fährt <unk>",
        "Ein ▁ ist kein Strich.",
        "1. Mai",
        "Es kostet 3.50",
        '"Wir singen."',
    ],
)
def test_what_could_be_a_sentences_own_text_stays(text):
    assert read([text, *WANTED[1:]]) == ([text, *WANTED[1:]], [])


def test_numbers_stay_if_the_sources_have_them_too():
    assert imported(filled("NUM. OUT"), WANTED, filled("Step NUM: SRC")) == filled("NUM. OUT")


def test_a_finding_has_the_lines_of_the_source():
    _, (finding,) = read([WANTED[0], "<think>\nHm.\n</think>", WANTED[1], WANTED[2]])
    assert (finding.check, finding.lines) == ("reasoning (`<think>`)", [2])


@pytest.mark.parametrize("word", ["Wort ", "猫、"])
def test_every_text_has_a_limit_on_its_length(word):
    long = [WANTED[0], word * 10_001, WANTED[2]]
    for name, files in {
        "given": [long],
        "target": [WANTED, long],
        "source": [WANTED, WANTED, long],
    }.items():
        with pytest.raises(UserError, match=f"{name}, line 2: .* the limit is 10,000"):
            read(*files)


def test_texts_in_memory_are_cleaned_and_counted():
    test = HeldOut("sources", SOURCES)
    assert given_translations(filled(" OUT</s>"), "mine", test)[0] == WANTED
    with pytest.raises(UserError, match="sources has 3 lines, but mine has 2"):
        given_translations(WANTED[:2], "mine", test)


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
