from math import log2
from random import Random

import pytest
import sacrebleu

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_json_lines, write_lines
from reorderlab.evaluation.metrics import evaluate, measure
from reorderlab.text.side import Side


def target(language="en", **settings):
    return Side(role="target", language=language, **settings)


def test_several_references_are_scored_as_sacrebleu_does():
    lines = ["the cat sat on the mat.", "a dog barked at night"]
    first, second = (
        ["The cat sat on a mat.", "The dog barked at night"],
        ["A cat is on the mat.", ""],
    )
    result = measure(lines, list(zip(first, second, strict=True)), target())
    streams = [first, [second[0], None]]
    assert result["scores"]["bleu"] == sacrebleu.corpus_bleu(lines, streams, lowercase=True).score
    assert result["scores"]["ter"] == sacrebleu.corpus_ter(lines, streams).score
    assert "nrefs:var|case:lc|eff:no|tok:13a" in result["signatures"]["bleu"]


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


def test_blank_output_scores_zero():
    scores = measure(["", ""], [["a b"], [""]], target())["scores"]
    assert scores == {"bleu": 0, "ter": 100, "chrf": 0, "nist": 0, "ribes": 0}


def test_a_short_file_is_not_scored(tmp_path):
    write_lines(tmp_path / "output", ["a"])
    write_json_lines(tmp_path / "references", [["a"], ["b"]])
    with pytest.raises(UserError, match="1 lines, but its references have 2"):
        evaluate([tmp_path / "output"], tmp_path / "references", target(), tmp_path / "scores")
