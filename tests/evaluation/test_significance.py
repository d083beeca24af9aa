from itertools import product

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.evaluation.significance import (
    approximate_randomization,
    bleu,
    paired_bootstrap,
    resampled,
)


def statistics(seed, quality, runs=1, sentences=100):
    totals = np.array([10, 9, 8, 7])
    matches = np.random.default_rng(seed).binomial(totals, quality, (runs, sentences, 4))
    rest = np.broadcast_to([*totals, 11], (runs, sentences, 5))
    return np.concatenate([matches, rest], axis=2).astype(float)


def test_bleu_agrees_with_the_tuners():
    rows = statistics(1, 0.15)[0]
    assert bleu(rows) == pytest.approx([100 * _core.bleu([*map(int, row), 0, 0]) for row in rows])


def test_randomization_approaches_the_exact_permutation_test():
    pair = np.concatenate([statistics(1, 0.5, sentences=9), statistics(2, 0.47, sentences=9)])
    gaps = [
        abs(bleu(pair[side, range(9)].sum(0)) - bleu(pair[1 - side, range(9)].sum(0)))
        for side in map(np.array, product([0, 1], repeat=9))
    ]
    exact = np.mean(np.array(gaps) >= gaps[0] - 1e-9)
    assert 0.02 < exact < 0.98
    assert approximate_randomization(pair[:1], pair[1:], 20_000, 1) == pytest.approx(
        exact, abs=0.015
    )


def test_a_real_gain_is_significant_in_both_tests_with_any_numbers_of_runs():
    better, worse = statistics(1, 0.55, runs=3), statistics(2, 0.5, runs=2)
    result = paired_bootstrap(resampled(better, 999, 1), resampled(worse, 999, 1))
    gain = bleu(better.sum(1)).mean() - bleu(worse.sum(1)).mean()
    assert result.p_value == approximate_randomization(better, worse, 999, 1) == 0.001
    assert 0 < result.low < gain < result.high


def test_a_system_does_not_beat_itself():
    same = statistics(1, 0.5, runs=2)
    assert approximate_randomization(same, same, 200, 1) == 1
    assert paired_bootstrap(resampled(same, 200, 1), resampled(same, 200, 1)) == (1, 0, 0)


def test_equal_systems_are_called_different_about_as_often_as_promised():
    p_values = [
        approximate_randomization(
            statistics(seed, 0.5, 2, 30), statistics(seed + 999, 0.5, 2, 30), 200, 1
        )
        for seed in range(200)
    ]
    assert 0.04 < np.mean(np.array(p_values) < 0.1) < 0.16
