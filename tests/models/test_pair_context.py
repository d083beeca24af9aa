from math import exp

import pytest

from reorderlab.models.pair_context import PairContext
from reorderlab.models.registry import make_model
from support.sentences import aligned, from_tree

SENTENCE = from_tree("(S (NP (PRP I)) (VP (VBD saw) (NP (DT the) (NN dog))))")


def test_a_pair_is_described_by_where_its_branches_meet():
    features = PairContext(SENTENCE).features(3, 1)
    assert features == PairContext(SENTENCE).features(1, 3)
    assert {"branches VP VBD NP 11", "tags VBD NN 2", "outside PRP VBD NN <s>"} <= set(features)
    assert "branches S NP VP 10" in PairContext(SENTENCE).features(0, 2)


def test_the_link_setting_decides_a_words_place():
    pair = aligned(4, "1-0 1-2 3-1", {(1, 2): 0.1})
    models = (make_model({"kind": "word-pair", "link": link}) for link in ("last", "likeliest"))
    assert [model.examples(SENTENCE, pair)[0][2] for model in models] == ["SWAPPED", "MONOTONE"]


def test_log_probabilities_are_those_of_the_same_classifier(tmp_path):
    model = make_model({"kind": "word-pair", "context": True})
    model.train(model.examples(SENTENCE, aligned(4, "0-0 1-2 3-1")) * 2, tmp_path, seed=1)
    plain, logs = (
        variant.factors(model.load(tmp_path), SENTENCE).factors[0].table
        for variant in (model, model.model_copy(update={"score": "log-probabilities"}))
    )
    assert plain[0][0] > 0.5
    assert [exp(logs[0][0]), exp(logs[1][1])] == pytest.approx([plain[0][0], plain[1][1]], abs=1e-3)
