"""Whether a system beats its baseline, given the noise of the test set and of the runs.

docs/significance.md explains the procedure. Statistics are indexed by [run, sentence, statistic].
"""

from dataclasses import dataclass
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from reorderlab.evaluation.resampling import (
    BLOCKS,
    FEWER_BLOCKS,
    Resampling,
    Units,
    blocks,
    effective_count,
    neighbours_are_alike,
    scored_lines,
)
from reorderlab.evaluation.settings import LEVEL
from reorderlab.evaluation.statistics import Score, Statistics

# Further out, the t distribution's tail says more than is known.
SMALLEST_P_VALUE = 0.0001
# How often a gain of the detectable size comes out as significant.
POWER = 0.8
# A few lines can agree by chance, and then seem to have no noise. The sign test needs this many.
FEWEST_DIFFERING = 6
_USUAL_SCALE = 100


@dataclass(frozen=True)
class Runs:
    """A system's runs on one test set. Those with the same output are one run."""

    statistics: Statistics
    shares: NDArray[np.float64]
    """The weight of each distinct run in the mean."""

    @classmethod
    def of(cls, statistics: Statistics) -> "Runs":
        outputs = [run.tobytes() for run in statistics]
        runs, counts = np.unique(list(map(outputs.index, outputs)), return_counts=True)
        return cls(statistics[runs], counts / len(statistics))

    def __len__(self) -> int:
        return len(self.shares)

    def scores(self, metric: Score) -> NDArray[np.float64]:
        return metric(self.statistics.sum(axis=1))

    def without_each_sentence(self, metric: Score) -> NDArray[np.float64]:
        return self.shares @ metric(self.statistics.sum(axis=1, keepdims=True) - self.statistics)


class Comparison(NamedTuple):
    """A gain with a t distribution, from which p and the interval both follow."""

    gain: float
    standard_error: float
    degrees_of_freedom: float
    differing_lines: int = 0

    @property
    def p_value(self) -> float:
        """The two-sided p-value."""
        if not self.standard_error:
            return 0.0 if self.gain else 1.0
        t_value = abs(self.gain) / self.standard_error
        return float(2 * scipy.special.stdtr(self.degrees_of_freedom, -t_value))

    @property
    def one_sided_p_value(self) -> float:
        """A p-value that is small only if the system has the higher score."""
        if not (self.gain or self.standard_error):
            return 1.0
        return self.p_value / 2 if self.gain > 0 else 1 - self.p_value / 2

    @property
    def interval(self) -> tuple[float, float]:
        """The gain's interval, which holds zero exactly if p is LEVEL or more."""
        margin = self._quantile(1 - LEVEL / 2)
        return self.gain - margin, self.gain + margin

    @property
    def detectable_gain(self) -> float:
        """The smallest true gain that this much noise would let through, with POWER."""
        return self._quantile(1 - LEVEL / 2) + self._quantile(POWER)

    def interval_within(self, lowest: float, highest: float) -> tuple[float, float] | None:
        """The interval for a score of this range, or None if there is too little evidence."""
        (low, high), span = self.interval, highest - lowest
        is_vague = high - self.gain >= min(span, _USUAL_SCALE) and low < 0 < high
        if self.differing_lines < FEWEST_DIFFERING or is_vague:
            return None
        return max(low, -span), min(high, span)

    def _quantile(self, probability: float) -> float:
        t_value = float(scipy.special.stdtrit(self.degrees_of_freedom, probability))
        return t_value * self.standard_error


def compare(
    system: Statistics, baseline: Statistics, metric: Score, resampling: Resampling
) -> Comparison:
    both = np.concatenate([system, baseline])
    if not (differing := _differing_lines(both).sum()):
        return Comparison(0, 0, 1)
    is_scored = scored_lines(both)
    sides, size = (Runs.of(system[:, is_scored]), Runs.of(baseline[:, is_scored])), is_scored.sum()
    if (documents := resampling.named_units(is_scored)) is not None:
        choices = [documents]
    # A document may be longer than a block. Fewer blocks allow for that, but they cost power.
    elif neighbours_are_alike(*(side.without_each_sentence(metric) for side in sides)):
        choices = [blocks(size, count) for count in (BLOCKS, *FEWER_BLOCKS)]
    else:
        choices = [blocks(size)]
    found = (_compare_by(units, *sides, metric, resampling) for units in choices)
    widest = max(found, key=lambda comparison: comparison.interval[1])
    is_too_sure = widest.p_value < LEVEL and differing < FEWEST_DIFFERING
    return widest._replace(
        standard_error=inf if is_too_sure else widest.standard_error,
        differing_lines=int(differing),
    )


def _compare_by(
    units: Units, system: Runs, baseline: Runs, metric: Score, resampling: Resampling
) -> Comparison:
    gain = float(system.shares @ system.scores(metric) - baseline.shares @ baseline.scores(metric))
    count = effective_count(units)
    if count == 1 or resampling.samples < 2:
        return Comparison(gain, inf, 1)
    ours, theirs = (resampling.scores(s.statistics, units, metric) for s in (system, baseline))
    # Resampling understates a variance, as dividing by n instead of n - 1 does.
    correction = count / (count - 1)

    # Each part of the variance, with what it adds to Satterthwaite's denominator.
    of_test_set = correction * float((system.shares @ ours - baseline.shares @ theirs).var(ddof=1))
    evidence = min(_differing_units(system, baseline, units), count, resampling.samples)
    parts = [(of_test_set, of_test_set**2 / max(evidence - 1, 1))]
    for side, samples, other in ((system, ours, baseline), (baseline, theirs, system)):
        if len(side) > 1:
            # A single run cannot show its own noise, so it is taken to be as noisy as the other's.
            weight = float(side.shares @ side.shares) + (1 if len(other) == 1 else 0)
            parts.append(_variance_of_runs(side.scores(metric), samples, weight, correction))
    variance, uncertainty = map(sum, zip(*parts, strict=True))
    return Comparison(gain, sqrt(variance), variance**2 / uncertainty if uncertainty else 1)


def _variance_of_runs(
    scores: NDArray[np.float64], samples: NDArray[np.float64], weight: float, correction: float
) -> tuple[float, float]:
    """What the runs add to the gain's variance, and how uncertain that is.

    Runs of equal quality scatter too, by their luck with these sentences. The resampled test sets
    have counted that already, so only the excess is added.
    """
    observed = weight * scores.var(ddof=1)
    deviations = samples - samples.mean(axis=0)
    by_luck = correction * weight * deviations.var(axis=1, ddof=1).sum() / (len(scores) - 1)
    excess = max(observed - by_luck, 0)
    return float(excess), float(excess * observed / (len(scores) - 1))


def _differing_lines(runs: Statistics) -> NDArray[np.bool_]:
    return np.asarray((runs != runs[0]).any(axis=(0, 2)))


def _differing_units(system: Runs, baseline: Runs, units: Units) -> int:
    """Count the documents in which the systems differ. Only those give degrees of freedom."""
    both = np.concatenate([system.statistics, baseline.statistics])
    return len(np.unique(units[_differing_lines(both)]))


def holm(p_values: ArrayLike, no_verdict: ArrayLike = False) -> NDArray[np.float64]:
    """Adjust p-values for their number, by Holm (1979). NaN is no test, and stays."""
    adjusted = np.array(p_values, float)
    is_test, is_barred = ~np.isnan(adjusted), np.array(no_verdict, bool)
    counted = np.flatnonzero(is_test & ~is_barred)
    counted = counted[np.argsort(adjusted[counted])]
    adjusted[counted] = np.maximum.accumulate(np.arange(len(counted), 0, -1) * adjusted[counted])
    return np.where(is_test & is_barred, 1, adjusted.clip(max=1))
