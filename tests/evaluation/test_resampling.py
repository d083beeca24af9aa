"""Equally good systems whose errors cluster by document."""

import numpy as np
import pytest

from reorderlab.evaluation.comparison import compare
from reorderlab.evaluation.metrics.table import METRICS
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.statistics import percentage

TRIALS = 400
TESTED_METRICS = {metric.name: metric.score for metric in METRICS if metric.is_tested}
NGRAMS = np.array([20, 19, 18, 17])
# For each kind of test set, a draw of its documents' sizes.
SIZES = {
    "news": lambda random: random.geometric(1 / 15, 40),
    "talks": lambda random: random.integers(25, 75, 10),
    "a few long among many short": lambda random: random.permutation([120, 80, 60] + [5] * 40),
}


def draw(random, sizes, metric, gain=0):
    """Each sentence's document, and one run of two systems that suit some documents better."""
    documents = np.repeat(np.arange(len(sizes)), sizes)
    difficulty = random.uniform(0.3, 0.5, len(documents))
    pairs = random.poisson(4, (len(documents), 1)) if metric not in ("bleu", "ter", "ribes") else 0

    def system(advantage):
        suits = random.normal(0, 0.04, len(sizes))[documents]
        chance = difficulty + advantage + suits + random.normal(0, 0.05, len(documents))
        matches = random.binomial(NGRAMS, chance.clip(0, 1)[:, None] ** [1, 1.5, 2, 2.5])
        lengths, words = np.tile([*NGRAMS, 20], (len(documents), 1)), matches[:, :1]
        statistics = {
            "bleu": [matches, lengths],
            "ter": [20 - words, lengths[:, :1]],
            "ribes": [(words / 20) ** 0.25 * (words > 3), np.ones_like(words)],
        }
        if metric not in statistics:
            statistics[metric] = of_order(random, metric, pairs, chance[:, None])
        return np.hstack(statistics[metric]).astype(float)[None]

    return documents, system(gain), system(0)


def of_order(random, metric, pairs, chance):
    """Wrong orders are rare, and most lines have few judged pairs or none."""
    rate = 0.1 * np.exp(10 * (0.4 - chance))
    if metric == "order_errors":
        return [random.gamma(random.poisson(rate), 0.4), np.full(rate.shape, 20)]
    if metric == "crossing":  # one long move crosses many links
        return [random.poisson(3 * rate) * random.geometric(0.2, rate.shape), 20 * pairs + 40]
    wrong = random.binomial(pairs, rate.clip(max=1))
    return [pairs - wrong if metric == "order" else wrong, pairs]


def share_found(kind, metric, resample, gain=0, trials=TRIALS):
    """`resample` gives the ids that the test knows."""
    random, found = np.random.default_rng(1), 0
    for _ in range(trials):
        documents, system, baseline = draw(random, SIZES[kind](random), metric, gain)
        resampling = Resampling(resample(documents), 150)
        found += compare(system, baseline, TESTED_METRICS[metric], resampling).p_value < 0.05
    return found / trials


def named(documents):
    return documents


def unnamed(documents):
    return ()


def by_sentence(documents):
    return range(len(documents))


@pytest.mark.parametrize("metric", TESTED_METRICS)
@pytest.mark.parametrize(
    ("kind", "resample"),
    [*((kind, named) for kind in SIZES), ("news", unnamed), ("talks", unnamed)],
)
def test_documents_raise_few_false_alarms(kind, resample, metric):
    assert share_found(kind, metric, resample) <= 0.07


def test_taking_their_sentences_as_independent_would_raise_many():
    assert share_found("news", "bleu", by_sentence, trials=50) > 0.2


@pytest.mark.parametrize("metric", TESTED_METRICS)
@pytest.mark.parametrize("resample", [named, unnamed])
def test_a_planted_gain_is_found(resample, metric):
    # Errors of order are rare, so it takes a larger change to show in them.
    gain = 0.14 if metric in ("order_errors", "crossing") else 0.07
    assert share_found("news", metric, resample, gain=gain, trials=50) > 0.85


def test_blocks_cost_little_where_sentences_are_independent():
    random, widths = np.random.default_rng(1), []
    for _ in range(100):
        _, system, baseline = draw(random, [1] * 500, "ter")
        found = (
            compare(system, baseline, percentage, Resampling(i, 300)) for i in ((), range(500))
        )
        widths.append([comparison.interval[1] - comparison.gain for comparison in found])
    of_blocks, of_sentences = np.mean(widths, axis=0)
    assert of_blocks < 1.15 * of_sentences


def test_one_named_document_is_treated_as_plain_lines():
    _, system, baseline = draw(np.random.default_rng(1), [100], "ter")
    found = [compare(system, baseline, percentage, Resampling(ids)) for ids in ((), ["a"] * 100)]
    assert found[0] == found[1]


def test_lines_without_a_reference_change_nothing():
    documents, *sides = draw(np.random.default_rng(1), [10] * 10, "ter")
    padded = [np.pad(side, ((0, 0), (50, 0), (0, 0))) for side in sides]
    for ids, padded_ids in (((), ()), (documents, [-1] * 50 + [*documents])):
        expected = compare(*sides, percentage, Resampling(ids))
        assert compare(*padded, percentage, Resampling(padded_ids)) == expected
