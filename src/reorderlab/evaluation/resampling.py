"""What is drawn when a test set is resampled: documents, or else blocks of neighbouring lines.

Statistics are indexed by [run, sentence, statistic].
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from reorderlab.evaluation.statistics import Score, Statistics

# Fewer blocks keep more of a document together, but they measure the noise less well.
BLOCKS, FEWER_BLOCKS = 20, (10, 5)
# To take independent sentences for alike only costs some power, so this level is generous.
ALIKE_LEVEL = 0.2
# A unit's variance grows with its size, and with the square if its sentences err together.
SIZE_EXPONENT = 1.25
# Bounds the memory of a batch of samples, which has a count for each unit.
_SAMPLES_AT_ONCE = 500

Units = NDArray[np.intp]
"""For each sentence, the number of its document or block, from 0."""


class Resampling(NamedTuple):
    documents: Sequence[object] | NDArray[np.intp] = ()
    """An id for each sentence, if the test set names them."""
    samples: int = 10_000
    seed: int = 1

    def named_units(self, is_scored: NDArray[np.bool_]) -> Units | None:
        """The documents of the scored lines, or None. A single one tells nothing about others."""
        ids = np.asarray(self.documents)[is_scored] if len(self.documents) else np.zeros(0)
        names, units = np.unique(ids, return_inverse=True)
        return units if len(names) > 1 else None

    def scores(self, statistics: Statistics, units: Units, metric: Score) -> NDArray[np.float64]:
        """The scores by [run, sample]. Equal units are drawn in the same way for every system."""
        size, order = int(units.max()) + 1, np.argsort(units, kind="stable")
        starts = np.searchsorted(units[order], np.arange(size))
        totals = np.add.reduceat(statistics[:, order], starts, axis=1)
        batches = _draws(size, self.samples, self.seed)
        return metric(np.concatenate([uses.astype(float) @ totals for uses in batches], axis=1))


# Drawing takes longer than scoring, and a table's comparisons have few different sizes.
@lru_cache(maxsize=64)
def _draws(size: int, samples: int, seed: int) -> list[NDArray[np.uint8]]:
    """How often each sample has each unit, in batches."""
    random, batches = np.random.default_rng(seed), []
    for count in np.diff([*range(0, samples, _SAMPLES_AT_ONCE), samples]):
        draws = random.integers(size, size=(count, size)) + size * np.arange(count)[:, None]
        uses = np.bincount(draws.ravel(), minlength=draws.size)
        batches.append(uses.reshape(count, size).astype(np.uint8))
    return batches


def scored_lines(statistics: Statistics) -> NDArray[np.bool_]:
    """The lines that count. One without a reference has only zeros."""
    return np.asarray(statistics.any(axis=(0, 2)))


def blocks(sentences: int, count: int = BLOCKS) -> Units:
    return np.arange(sentences) * min(count, sentences) // sentences


def effective_count(units: Units) -> float:
    """Kish's number of equal units that are worth as much as these unequal ones."""
    sizes = np.bincount(units) ** SIZE_EXPONENT
    return float(sizes.sum() ** 2 / (sizes @ sizes))


def neighbours_are_alike(system: NDArray[np.float64], baseline: NDArray[np.float64]) -> bool:
    """Whether blocks differ by more than chance in what their sentences do to the two scores.

    Fisher's method joins two tests. The gain alone would hide its documents just when its blocks
    happen to understate the noise.
    """
    if len(system) < 2 * BLOCKS:
        return True
    p_value = _blocks_p_value(system - baseline) * _blocks_p_value(system + baseline)
    return p_value == 0 or bool(scipy.special.chdtrc(4, -2 * np.log(p_value)) < ALIKE_LEVEL)


def _blocks_p_value(effects: NDArray[np.float64]) -> float:
    """The p-value of a one-way analysis of variance over the blocks."""
    units, freedom = blocks(len(effects)), len(effects) - BLOCKS
    means = (np.bincount(units, effects) / np.bincount(units))[units]
    between = np.square(means - effects.mean()).sum() / (BLOCKS - 1)
    within = np.square(effects - means).sum() / freedom
    return float(
        scipy.special.fdtrc(BLOCKS - 1, freedom, between / within) if within else between == 0
    )
