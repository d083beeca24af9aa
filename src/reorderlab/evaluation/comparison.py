"""Whether a system beats its baseline, given the noise of the test set and of the runs.

docs/significance.md explains the procedure. Statistics are indexed by [run, sentence, statistic].
"""

from collections.abc import Sequence
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

from reorderlab.evaluation.statistics import Metric, Statistics, bleu, resampled

LEVEL = 0.05
# How often a gain of the detectable size comes out as significant.
POWER = 0.8


class SampledScores(NamedTuple):
    """A system's score on one test set. Runs with the same output are one run."""

    statistics: Statistics
    shares: NDArray[np.float64]
    """Of each distinct run in the mean."""
    scores: NDArray[np.float64]
    samples: NDArray[np.float64]
    """By [run, resampled test set]. Systems that are compared need the same seed."""

    @classmethod
    def draw(
        cls, statistics: Statistics, samples: int, seed: int, metric: Metric = bleu
    ) -> "SampledScores":
        firsts = [
            next(first for first, other in enumerate(statistics) if np.array_equal(run, other))
            for run in statistics
        ]
        runs, counts = np.unique(firsts, return_counts=True)
        distinct = statistics[runs]
        return cls(
            distinct,
            counts / len(statistics),
            metric(distinct.sum(axis=1)),
            resampled(distinct, samples, seed, metric),
        )

    @property
    def runs(self) -> int:
        return len(self.scores)


class Comparison(NamedTuple):
    """A gain with a t distribution, from which p and the interval both follow."""

    gain: float
    standard_error: float
    degrees_of_freedom: float

    @property
    def p_value(self) -> float:
        """Two-sided."""
        if not self.standard_error:
            return 0.0 if self.gain else 1.0
        return float(2 * stdtr(self.degrees_of_freedom, -abs(self.gain) / self.standard_error))

    @property
    def one_sided_p_value(self) -> float:
        """Small only if the system is the better one."""
        if not (self.gain or self.standard_error):
            return 1.0
        return self.p_value / 2 if self.gain > 0 else 1 - self.p_value / 2

    @property
    def interval(self) -> tuple[float, float]:
        """It holds zero exactly if p is LEVEL or more."""
        margin = self._quantile(1 - LEVEL / 2)
        return self.gain - margin, self.gain + margin

    @property
    def detectable_gain(self) -> float:
        """The smallest true gain that this much noise would let through, with POWER."""
        return self._quantile(1 - LEVEL / 2) + self._quantile(POWER)

    def _quantile(self, probability: float) -> float:
        return float(stdtrit(self.degrees_of_freedom, probability)) * self.standard_error


def compare(system: SampledScores, baseline: SampledScores) -> Comparison:
    gain = float(system.shares @ system.scores - baseline.shares @ baseline.scores)
    sampled_gains = system.shares @ system.samples - baseline.shares @ baseline.samples
    differing = _differing_sentences(system, baseline)
    if not differing:
        return Comparison(0, 0, 1)
    if system.statistics.shape[1] < 2 or len(sampled_gains) < 2:
        return Comparison(gain, inf, 1)

    # Each part of the variance, with what it adds to Satterthwaite's denominator.
    of_test_set = float(sampled_gains.var(ddof=1))
    evidence = min(differing, len(sampled_gains))
    parts = [(of_test_set, of_test_set**2 / (evidence - 1 or 1))]
    for side, other in ((system, baseline), (baseline, system)):
        if side.runs > 1:
            # A single run cannot show its own noise, so it is taken to be as noisy as the other's.
            weight = float(side.shares @ side.shares) + (1 if other.runs == 1 else 0)
            parts.append(_variance_of_runs(side, weight))
    variance, uncertainty = map(sum, zip(*parts, strict=True))
    return Comparison(gain, sqrt(variance), variance**2 / uncertainty if uncertainty else 1)


def _variance_of_runs(side: SampledScores, weight: float) -> tuple[float, float]:
    """What the runs add to the gain's variance, and how uncertain that is.

    Runs of equal quality scatter too, by their luck with these sentences. The resampled test sets
    have counted that already, so only the excess is added.
    """
    observed = weight * side.scores.var(ddof=1)
    deviations = side.samples - side.samples.mean(axis=0)
    by_luck = weight * deviations.var(axis=1, ddof=1).sum() / (side.runs - 1)
    excess = max(observed - by_luck, 0)
    return float(excess), float(excess * observed / (side.runs - 1))


def _differing_sentences(system: SampledScores, baseline: SampledScores) -> int:
    """The others are no evidence, however many they are."""
    both = np.concatenate([system.statistics, baseline.statistics])
    return int((both != both[0]).any(axis=(0, 2)).sum())


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm (1979): p-values that allow for how many there are."""
    adjusted, highest = list(p_values), 0.0
    for rank, index in enumerate(np.argsort(p_values)):
        highest = max(highest, (len(p_values) - rank) * p_values[index])
        adjusted[index] = min(highest, 1)
    return adjusted
