"""What is drawn when a test set is resampled: documents, or else blocks of neighbouring lines.

Statistics are indexed by [run, sentence, statistic].
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtrc, fdtrc

from reorderlab.evaluation.statistics import Metric, Statistics

# Fewer blocks keep more of a document together, but they measure the noise less well.
BLOCKS, FEWER_BLOCKS = 20, (10, 5)
# To take independent sentences for alike only costs some power, so this level is generous.
ALIKE_LEVEL = 0.1
# A unit's variance grows with its size, and with the square if its sentences err together.
SIZE_EXPONENT = 1.25
# Bounds the memory of a batch of samples, which has a count for each unit.
_SAMPLES_AT_ONCE = 500

Units = NDArray[np.intp]
"""For each sentence, the number of its document or block, from 0."""


class Resampling(NamedTuple):
    documents: Sequence[object] = ()
    """An id for each sentence, if the test set names them."""
    samples: int = 10_000
    seed: int = 1

    def named_units(self, is_scored: NDArray[np.bool_]) -> Units | None:
        """A single document tells nothing about others, so it is treated like plain lines."""
        ids = np.asarray(self.documents)[is_scored] if len(self.documents) else np.zeros(0)
        names, units = np.unique(ids, return_inverse=True)
        return units if len(names) > 1 else None

    def scores(self, statistics: Statistics, units: Units, metric: Metric) -> NDArray[np.float64]:
        """By [run, sample]. Equal units are drawn in the same way for every system."""
        size, random = int(units.max()) + 1, np.random.default_rng(self.seed)
        order = np.argsort(units, kind="stable")
        starts = np.searchsorted(units[order], np.arange(size))
        totals = np.add.reduceat(statistics[:, order], starts, axis=1)

        def uses(count: int) -> NDArray[np.float64]:
            draws = random.integers(size, size=(count, size)) + size * np.arange(count)[:, None]
            return (
                np.bincount(draws.ravel(), minlength=draws.size).reshape(count, size).astype(float)
            )

        batches = np.diff([*range(0, self.samples, _SAMPLES_AT_ONCE), self.samples])
        return np.hstack([metric(uses(count) @ totals) for count in batches])


def scored_lines(statistics: Statistics) -> NDArray[np.bool_]:
    """A line without a reference has only zeros."""
    return np.asarray(statistics.any(axis=(0, 2)))


def blocks(sentences: int, count: int = BLOCKS) -> Units:
    return np.arange(sentences) * min(count, sentences) // sentences


def effective_count(units: Units) -> float:
    """Kish's number of equal units that are worth as much as these unequal ones."""
    sizes = np.bincount(units) ** SIZE_EXPONENT
    return float(sizes.sum() ** 2 / (sizes @ sizes))


def neighbours_are_alike(system: NDArray[np.float64], baseline: NDArray[np.float64]) -> bool:
    """By what each sentence does to the two scores, and Fisher's method for joining two tests.

    The gain alone would hide its documents just when its blocks happen to understate the noise.
    """
    if len(system) < 2 * BLOCKS:
        return True
    p_value = _blocks_p_value(system - baseline) * _blocks_p_value(system + baseline)
    return p_value == 0 or bool(chdtrc(4, -2 * np.log(p_value)) < ALIKE_LEVEL)


def _blocks_p_value(effects: NDArray[np.float64]) -> float:
    """Of a one-way analysis of variance."""
    units, freedom = blocks(len(effects)), len(effects) - BLOCKS
    means = (np.bincount(units, effects) / np.bincount(units))[units]
    between = np.square(means - effects.mean()).sum() / (BLOCKS - 1)
    within = np.square(effects - means).sum() / freedom
    return float(fdtrc(BLOCKS - 1, freedom, between / within) if within else between == 0)
