import numpy as np
import pytest
from scipy.stats import ttest_ind, ttest_rel

from reorderlab.evaluation.comparison import Comparison, compare, holm
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.statistics import bleu, percentage
from support.simulated_runs import simulated_runs

TRIALS = 400
# What sets two equally good systems' outputs apart.
WORLDS = {
    "runs that mostly agree": {"agreement": 0.92},
    "runs of unequal quality": {"agreement": 0.92, "run_spread": 0.006},
    "independent runs": {"agreement": 0},
}


def compared(system, baseline, samples=200, metric=bleu):
    """Each sentence is a document of its own."""
    return compare(system, baseline, metric, Resampling(range(system.shape[1]), samples))


def trials(runs, count=TRIALS, gain=0, **world):
    random = np.random.default_rng([*runs, count])
    for _ in range(count):
        yield compared(*simulated_runs(random, runs, gain=gain, **world))


@pytest.mark.parametrize("world", WORLDS)
@pytest.mark.parametrize("runs", [(2, 2), (3, 3), (3, 1), (2, 5)])
def test_equal_systems_raise_about_five_false_alarms_in_a_hundred(world, runs):
    found = list(trials(runs, **WORLDS[world]))
    # 400 trials of a true 5% fall outside these bounds about once in 200 times.
    assert 0.02 <= np.mean([result.p_value < 0.05 for result in found]) <= 0.085
    for comparison in found:
        low, high = comparison.interval
        assert (comparison.p_value < 0.05) == (low > 0 or high < 0)


@pytest.mark.parametrize("runs", [(1, 1), (3, 3), (3, 1)])
def test_a_planted_gain_is_found(runs):
    found = list(trials(runs, 50, gain=0.04, agreement=0.92, run_spread=0.002))
    assert np.mean([result.gain > 0 and result.p_value < 0.05 for result in found]) > 0.9


def test_a_gain_of_the_detectable_size_is_found_four_times_in_five():
    detectable = np.mean([result.detectable_gain for result in trials((3, 3), 50, agreement=0.92)])
    # BLEU is in percent, and here about the share of n-grams that match.
    found = trials((3, 3), gain=detectable / 100, agreement=0.92)
    assert np.mean([result.p_value < 0.05 for result in found]) == pytest.approx(0.8, abs=0.07)


@pytest.mark.parametrize("baseline_runs", [1, 3])
def test_repeating_a_file_as_further_runs_changes_nothing(baseline_runs):
    random = np.random.default_rng(1)
    system, baseline = simulated_runs(random, (1, baseline_runs), gain=0.01, run_spread=0.02)
    once = compared(system, baseline)
    assert compared(system.repeat(3, axis=0), baseline) == once
    assert compared(system.repeat(3, axis=0), baseline.repeat(2, axis=0)) == once


def as_statistics(scores):
    return np.stack([scores, np.ones_like(scores)], axis=-1)


def test_with_one_run_each_it_is_the_paired_t_test():
    first, second = np.random.default_rng(1).normal([[[0.1]], [[0]]], size=(2, 1, 200))
    found = compared(as_statistics(first), as_statistics(second), 20_000, metric=percentage)
    expected = ttest_rel(100 * first[0], 100 * second[0])
    assert found.interval == pytest.approx(expected.confidence_interval(), abs=0.4)
    assert found.p_value == pytest.approx(expected.pvalue, abs=0.01)


def test_with_runs_that_differ_in_nothing_but_quality_it_is_welchs_t_test():
    first, second = np.array([0.30, 0.34, 0.35]), np.array([0.28, 0.29])
    sides = (as_statistics(scores[:, None].repeat(50, axis=1)) for scores in (first, second))
    expected = ttest_ind(first, second, equal_var=False).pvalue
    assert compared(*sides, metric=percentage).p_value == pytest.approx(expected)


def test_a_few_differing_sentences_prove_nothing():
    baseline = np.zeros((1, 1000))
    system = baseline + (np.arange(1000) < 4)
    found = compared(as_statistics(system), as_statistics(baseline), 5000, metric=percentage)
    # The exact sign test gives 2 / 2**4.
    assert found.p_value == pytest.approx(0.125, abs=0.02)


@pytest.mark.parametrize(("sentences", "holds"), [(2, False), (5, False), (6, True)])
def test_it_takes_six_sentences_that_all_agree(sentences, holds):
    sides = (as_statistics(np.full((1, sentences), score)) for score in (1.0, 0.0))
    assert (compared(*sides, metric=percentage).p_value < 0.05) == holds


def test_one_sentence_proves_nothing():
    found = compared(
        as_statistics(np.ones((1, 1))), as_statistics(np.zeros((1, 1))), metric=percentage
    )
    assert (found.gain, found.p_value, found.interval) == (100, 1, (-np.inf, np.inf))


def test_a_system_does_not_beat_itself():
    for runs in (1, 3):
        system, _ = simulated_runs(np.random.default_rng(1), (runs, 1))
        assert (compared(system, system).gain, compared(system, system).p_value) == (0, 1)


def test_holms_adjustment_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])
    assert holm([0.6, 0.7]).tolist() == [1, 1]


@pytest.mark.parametrize(
    ("gain", "error", "differing", "expected"),
    [
        (-42, 10, 6, (-61.6, -22.4)),
        (-42, 40, 6, (-100, 36.4)),
        (-42, 75, 6, None),
        (-42, np.inf, 6, None),
        (0, 0, 0, None),
        (1, 1, 5, None),
    ],
)
def test_an_interval_stays_within_the_range_or_is_not_given(gain, error, differing, expected):
    found = Comparison(gain, error, 1e9, differing).interval_within(0, 100)
    assert found == pytest.approx(expected, abs=0.01)
