from itertools import permutations
from math import exp
from random import Random

import numpy as np
import pytest

from reorderlab.base.files import write_json_lines
from reorderlab.systems.rescoring.choice import Chooser, agreements
from reorderlab.systems.rescoring.lists import Candidates, feature_names, write_lists
from reorderlab.systems.rescoring.tuning import tune_rescoring
from reorderlab.text.side import Side
from reorderlab.tuning.settings import Tuning

TARGET = Side(role="target", language="xx", tokenized=True)


def test_agreement_is_smoothed_sentence_bleu():
    found = agreements(["a b c d", "a b x"], TARGET)
    assert found.diagonal() == pytest.approx([1, 1])
    assert found[0, 1] == pytest.approx((3 / 4 * 2 / 3 * 1 / 2 * 1) ** 0.25 * exp(1 - 4 / 3))
    assert found[1, 0] == pytest.approx((3 / 5 * 2 / 4 * 1 / 3 * 1 / 2) ** 0.25)


def test_minimum_bayes_risk_takes_what_the_best_candidates_agree_on():
    texts = ["v w x y z", "a b c d e", "a b c d f", "g b c d e", "v w x y y"]
    candidates = Candidates(texts, np.array([[5], [4], [3], [2], [1]], np.float32))

    def ranking(**settings):
        return Chooser(weights={"score": 1}, **settings).ranking(candidates, TARGET)

    assert ranking() == [0, 1, 2, 3, 4]
    assert ranking(mbr=4) == [1, 2, 3, 0, 4]
    assert ranking(mbr=4, sharpness=10)[0] == 0


@pytest.mark.parametrize("order", list(permutations(["a b c d e", "a b c d f", "g b c d e"])))
def test_of_two_that_the_vote_cannot_tell_apart_the_higher_score_wins(order):
    texts = ["v w x y z", *order]
    candidates = Candidates(texts, np.array([[4], [3], [2], [1]], np.float32))
    ranking = Chooser(weights={"score": 1}, mbr=4).ranking(candidates, TARGET)
    tied = [text for text in order if text != "a b c d e"]
    assert [texts[number] for number in ranking] == ["a b c d e", *tied, "v w x y z"]


def test_the_networks_own_translations_get_half_of_the_vote_whatever_their_scores():
    names = feature_names(["first"], ["net"])
    rows = {
        "a b c d e": {"first": 9},
        "v w x y z": {"first": 8, "net:proposed": 1},
        "a b c d f": {"first": 7},
        "a b c g f": {"first": 6},
        "v w x y y": {"net:proposed": 1, "not-in-first-pass": 1, "net:log-probability": -1},
        "p q r s t": {
            "first": 9,
            "net:proposed": 1,
            "not-in-first-pass": 1,
            "net:log-probability": -5,
        },
    }
    features = [[row.get(name, 0) for name in names] for row in rows.values()]
    candidates = Candidates(list(rows), np.array(features, np.float32))
    chooser = Chooser(
        weights=dict.fromkeys(names, 0) | {"first": 1, "net:log-probability": 1}, mbr=4
    )
    assert chooser.shortlist(candidates, TARGET).numbers.tolist() == [0, 1, 2, 3]
    assert chooser.ranking(candidates, TARGET)[0] == 2
    in_groups = chooser.model_copy(update={"in_two_groups": True})
    assert in_groups.shortlist(candidates, TARGET).numbers.tolist() == [0, 1, 1, 4]
    assert in_groups.ranking(candidates, TARGET) == [1, 4, 0, 2, 3, 5]


def test_tuning_joins_a_first_pass_and_a_network_that_each_know_half(tmp_path):
    random, lists, references = Random(1), [], []
    names = feature_names(["first"], ["net"])
    for _ in range(60):
        words = random.choices("abcdefghijk", k=12)
        texts, rows = [], []
        for early, late in random.sample([(e, n) for e in range(3) for n in range(3)], 9):
            texts.append(" ".join(["x"] * early + words[early : 12 - late] + ["y"] * late))
            values = {"first": -early, "words": 12, "net:log-probability": -late}
            rows.append([values.get(name, 0) for name in names])
        lists.append(Candidates(texts, np.array(rows, np.float32)))
        references.append([" ".join(words)])
    blank = Candidates([""], np.zeros((1, len(names)), np.float32))
    write_lists(tmp_path / "lists", dict.fromkeys(names, 0) | {"first": 1}, [blank, *lists])
    write_json_lines(tmp_path / "references", [[""], *references])
    files = tmp_path / "lists", tmp_path / "references"
    tune_rescoring(*files, TARGET, Tuning(), None, 1, tmp_path / "weights")
    chooser = Chooser.read(tmp_path / "weights")
    assert [[c.texts[chooser.ranking(c, TARGET)[0]]] for c in lists] == references
