from math import log2
from random import Random

import numpy as np
import pytest
import sacrebleu

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_json_lines, write_lines
from reorderlab.evaluation.metrics import measuring
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.metrics.table import metric_named
from reorderlab.text.side import Side


def target(language="en", **settings):
    return Side(role="target", language=language, **settings)


def measure(lines, references, side):
    statistics, signatures = measuring.measure(lines, References(references, side))
    scores = {
        n: float(metric_named(n).score(np.sum(rows, axis=0))) for n, rows in statistics.items()
    }
    return {"scores": scores, "signatures": signatures}


def test_several_references_are_scored_as_sacrebleu_does():
    lines = ["the cat sat on the mat.", "a dog barked at night"]
    first, second = (
        ["The cat sat on a mat.", "The dog barked at night"],
        ["A cat is on the mat.", ""],
    )
    result = measure(lines, list(zip(first, second, strict=True)), target())
    streams = [first, [second[0], None]]
    metrics = sacrebleu.BLEU(lowercase=True), sacrebleu.TER(), sacrebleu.CHRF(lowercase=True)
    for name, metric in zip(("bleu", "ter", "chrf"), metrics, strict=True):
        assert result["scores"][name] == pytest.approx(metric.corpus_score(lines, streams).score)
    assert "nrefs:var|case:lc|eff:no|tok:13a" in result["signatures"]["bleu"]


@pytest.mark.parametrize(("line", "reference"), [("abc", "abcdefg"), ("abcdefg", "ab"), ("x", "y")])
def test_chrf_is_sacrebleus_where_a_side_lacks_long_ngrams(line, reference):
    expected = sacrebleu.corpus_chrf([line], [[reference]]).score
    assert measure([line], [[reference]], target())["scores"]["chrf"] == pytest.approx(expected)


def test_ter_is_sacrebleus_on_short_and_long_sentences():
    random = Random(1)
    lines, references = (
        [
            " ".join(random.choices("我们喜欢音乐a,", k=random.choice([3, 10, 20, 30])))
            for _ in range(20)
        ]
        for _ in range(2)
    )
    metric = sacrebleu.TER(normalized=True, asian_support=True)
    result = measure(lines, [[line] for line in references], target("zh"))
    assert result["scores"]["ter"] == pytest.approx(metric.corpus_score(lines, [references]).score)
    assert result["signatures"]["ter"] == str(metric.get_signature())


def test_nist_and_ribes_by_hand():
    scores = measure(["c d a b"], [["a b c d"]], target(tokenized=True))["scores"]
    # Two of the six pairs are in order. Each word carries log2(4) bits, and no bigram adds any.
    assert scores["ribes"] == pytest.approx(100 * 2 / 6)
    assert scores["nist"] == pytest.approx(log2(4))


@pytest.mark.parametrize(
    ("output", "reference", "expected"),
    [
        ("yes", "yes", 1),
        ("yes no", "yes", 0.5**0.25),
        ("yes", "yes please", 0),
        # The example of Isozaki et al.: the order is 3 2 1 4, so half of the pairs ascend.
        ("bob hit john yesterday", "john hit bob yesterday", 0.5),
        # Each `the` is placed by the word after it, which gives 4 5 3 1 2.
        ("the book read the boy", "the boy read the book", 0.2),
        # Both `a` are placed on the same word, and such a pair does not ascend.
        ("x a b a y", "x a y", 5 / 6 * 0.8**0.25),
    ],
)
def test_ribes_by_its_definition(output, reference, expected):
    scores = measure([output], [[reference]], target(tokenized=True))["scores"]
    assert scores["ribes"] == pytest.approx(100 * expected)


def test_nist_with_two_references_is_that_of_mteval():
    references = [
        ["the cat sat on a mat today", "a cat is on the mat"],
        ["the dog barked at night", "a dog was barking"],
    ]
    scores = measure(["the cat sat on the mat", "a dog barked"], references, target())["scores"]
    assert scores["nist"] == pytest.approx(3.6076, abs=1e-4)


@pytest.mark.parametrize(
    ("language", "line", "reference", "tokenizer", "expected"),
    [
        ("ja", "私は猫好きです。", "私は猫が好きです。", "ja-mecab", 100 / 7),
        ("th", "ฉันชอบแมว", "ฉันชอบแมวดำ", "char", 100 * 2 / 11),
    ],
)
def test_ters_signature_names_what_split_the_words(language, line, reference, tokenizer, expected):
    result = measure([line], [[reference]], target(language))
    assert f"|pretok:{tokenizer}" in result["signatures"]["ter"]
    split = sacrebleu.BLEU(tokenize=tokenizer).tokenizer
    repeated = sacrebleu.corpus_ter([split(line)], [[split(reference)]]).score
    assert result["scores"]["ter"] == pytest.approx(repeated) == expected


def test_a_line_without_a_reference_is_not_scored():
    result = measure(["a b c d", "e f g h"], [["a b c d"], [""]], target())
    assert (result["scores"]["bleu"], result["scores"]["ter"]) == pytest.approx((100, 0))
    assert "unscored:1" in result["signatures"]["bleu"]


@pytest.mark.parametrize(
    ("language", "line", "name"),
    [("zh", "我们喜欢音乐。", "tok:zh"), ("ja", "私は猫が好きです。", "tok:ja-mecab")],
)
def test_unspaced_languages_get_their_tokeniser(language, line, name):
    result = measure([line], [[line]], target(language))
    assert name in result["signatures"]["bleu"]
    assert result["scores"]["bleu"] == pytest.approx(100)
    assert (
        "tok:none"
        in measure([line], [[line]], target(language, tokenized=True))["signatures"]["bleu"]
    )


def test_turkish_references_get_turkish_lower_case():
    result = measure(["ılık istanbul çok güzel"], [["Ilık İstanbul çok güzel"]], target("tr"))
    assert result["scores"]["bleu"] == pytest.approx(100)
    assert "precase:tr" in result["signatures"]["bleu"]


def test_blank_output_scores_zero():
    scores = measure(["", ""], [["a b"], [""]], target())["scores"]
    assert scores == {"bleu": 0, "ter": 100, "chrf": 0, "nist": 0, "ribes": 0}


def test_a_short_file_is_not_scored(tmp_path):
    write_lines(tmp_path / "output", ["a"])
    write_json_lines(tmp_path / "references", [["a"], ["b"]])
    with pytest.raises(UserError, match="1 lines, but its references have 2"):
        measuring.measure_files(
            [tmp_path / "output"], tmp_path / "references", target(), tmp_path / "scores"
        )
