"""The textbook tests of a difference in BLEU. The result tables use `comparison.py`."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.evaluation.comparison import SampledScores, compare
from reorderlab.evaluation.statistics import (
    Statistics,
    batch_sizes,
    bleu,
    read_statistics,
    resampled,
)

__all__ = [
    "Bootstrap",
    "Statistics",
    "approximate_randomization",
    "bleu",
    "paired_bootstrap",
    "read_statistics",
    "resampled",
]


class Bootstrap(NamedTuple):
    p_value: float
    low: float
    high: float


def paired_bootstrap(system: NDArray[np.float64], baseline: NDArray[np.float64]) -> Bootstrap:
    """Koehn (2004), from `resampled`: how often the system fails to win, and a 95% interval.

    It counts the test set's noise alone.
    """
    gains = system.mean(axis=0) - baseline.mean(axis=0)
    low, high = np.percentile(gains, [2.5, 97.5])
    return Bootstrap((np.sum(gains <= 0) + 1) / (len(gains) + 1), low, high)


def approximate_randomization(
    system: Statistics, baseline: Statistics, trials: int, seed: int
) -> float:
    """The two-sided p-value, from trials that swap each sentence's two translations at random.

    The runs of one system resemble each other, so their sentences cannot be dealt out freely. With
    several runs, this is the p-value of `compare`.
    """
    sides = [SampledScores.draw(side, trials, seed) for side in (system, baseline)]
    if any(side.runs > 1 for side in sides):
        return max(compare(*sides).p_value, 1 / (trials + 1))
    random, differences = np.random.default_rng(seed), baseline[0] - system[0]
    first, second = system[0].sum(axis=0), baseline[0].sum(axis=0)
    observed, as_large = abs(bleu(first) - bleu(second)), 0
    for count in batch_sizes(trials):
        swapped = random.integers(2, size=(count, len(differences))).astype(float) @ differences
        as_large += int(
            np.sum(abs(bleu(first + swapped) - bleu(second - swapped)) >= observed - 1e-9)
        )
    return (as_large + 1) / (trials + 1)
