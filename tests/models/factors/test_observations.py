from itertools import combinations, permutations
from math import log
from random import Random

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.models.factors.factor_set import score_pairs
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.sibling_order import Row, SiblingOrderFactors
from reorderlab.models.factors.word_order import Order, WordFactor, WordOrderFactors
from reorderlab.text.derivation import Derivation, Link
from support.random_systems import TARGET_WORDS, RandomSystem, random_factors
from support.sentences import aligned

WITH_TYPES = ["word-order", "sibling-order", "neighbours"]


def decoded(kind, seed, folder):
    system = RandomSystem("chart", kind, seed, folder, size=10)
    return system.factors[0], list(map(Derivation.of_translation, system.decode(20, n_best=8)[0]))


@pytest.mark.parametrize("seed", range(0, 36, 5))
@pytest.mark.parametrize("kind", [*WITH_TYPES, "span-match"])
def test_observations_add_up_to_the_score(kind, seed, tmp_path):
    factors, derivations = decoded(kind, seed, tmp_path)
    for derivation in derivations:
        total = sum((np.array(o.values) for o in factors.observe(derivation)), np.zeros(1))
        assert total - factors.score(derivation) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("kind", [*WITH_TYPES, "across-rules"])
def test_the_core_scores_aligned_pairs_as_the_definitions_do(kind):
    for seed in range(40):
        random = Random(seed)
        size, pairs = random.randint(2, 12), []
        sets = random_factors(kind, random, size, seed)
        for count in range(0, 2 * size, 2):
            target = random.choices(TARGET_WORDS, k=random.randint(1, 12))
            cells = {(random.randrange(size), random.randrange(len(target))) for _ in range(count)}
            links = [Link(*cell, random.choice([0, 0.25, 0.5])) for cell in cells]
            pairs.append(Derivation.of_pair(size, target, links))
        expected = [np.concatenate([factors.score(pair) for factors in sets]) for pair in pairs]
        assert np.array(score_pairs(sets, pairs)) == pytest.approx(np.array(expected), abs=1e-3)


@pytest.mark.parametrize("kind", WITH_TYPES)
def test_an_oracle_gives_nine_tenths_to_the_references_type(kind, tmp_path):
    factors, (reference, *_) = decoded(kind, 2, tmp_path)
    seen = [
        observation
        for observation in factors.oracle(reference).observe(reference)
        if observation.has_type
    ]
    assert seen
    for typed in seen:
        assert min(typed.values) == pytest.approx(log(0.9) * (len(typed.options) > 1), abs=1e-6)
        assert sum(np.exp(min(v)) for v in typed.options.values()) == pytest.approx(1)


def test_a_word_factor_by_hand():
    def values(outcome):
        return [{Order.MONOTONE: -2, Order.SWAPPED: -0.5, Order.UNPLACED: 0}[outcome.orders[0]]]

    placement = Placement(LinkChoice.LAST, Unlinked.UNPLACED)
    factors = WordOrderFactors(placement, 1, [WordFactor.tabulate(2, [0], values)])
    (kept,), (lost,) = (factors.observe(aligned(3, links)) for links in ("0-0 2-1", "2-1"))
    assert (kept.spans, kept.outcome, kept.expected([1])) == (
        ((0, 1), (2, 3)),
        "monotone",
        "swapped",
    )
    assert (lost.outcome, lost.has_type) == ("unlinked", False)
    assert list(factors.preferences([2])) == [(0, 2, -3)]


def test_siblings_prefer_by_the_odds_of_both_monotone_types():
    table = np.log(np.array([0.1, 0.1, 0.7, 0.1], "f4"))[None, :, None, None] + np.zeros(
        (3, 3), "f4"
    )
    factors = SiblingOrderFactors(1, [Row([(0, 2), (2, 3)], False, 0, table)])
    assert list(factors.preferences([1])) == [(0, 2, pytest.approx(log(0.2 / 0.8)))]


@pytest.mark.parametrize("seed", range(20))
def test_the_tree_order_is_the_best_that_keeps_phrases_together(seed):
    random = Random(seed)
    gains = [(a, b, random.uniform(-1, 1)) for a, b in combinations(range(7), 2)]

    def total(order):
        return sum(gain for a, b, gain in gains if order.index(a) < order.index(b))

    def keeps_phrases(order):
        places = ([order.index(word) for word in span] for span in (range(1, 5), range(3, 5)))
        return all(max(positions) - min(positions) == len(positions) - 1 for positions in places)

    found = _core.best_tree_order(7, [[0, 1, 5, 6, 7], [1, 2, 3, 5], [3, 4, 5]], gains)
    assert keeps_phrases(found)
    assert total(found) == pytest.approx(
        max(map(total, filter(keeps_phrases, permutations(range(7)))))
    )


def test_words_without_preferences_stay_and_wide_nodes_are_sorted():
    assert _core.best_tree_order(4, [[0, 1, 2, 3, 4]], [(2, 3, -1)]) == [0, 1, 3, 2]
    backwards = [(a, b, -1) for a, b in combinations(range(40), 2)]
    assert _core.best_tree_order(40, [range(41)], backwards) == list(range(40))[::-1]
    assert _core.best_tree_order(10_000, [range(10_001)], []) == list(range(10_000))
