"""Sentence pairs as numbers, in batches of similar lengths."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray

from reorderlab.neural.subwords import END, START
from reorderlab.neural.transformer import PADDING, POSITIONS


class Batch(NamedTuple):
    source: torch.Tensor
    history: torch.Tensor
    wanted: torch.Tensor
    """The subword after each of `history` that is not padding, in one list."""


class _Lines:
    """Lines of subwords in one array, since a list for each would take ten times the memory."""

    def __init__(self, lines: Iterable[list[int]]) -> None:
        self._subwords = np.fromiter(chain.from_iterable([*line, END] for line in lines), np.int32)
        ends = np.flatnonzero(self._subwords == END) + 1
        self.lengths = np.diff(ends, prepend=0)
        self._starts = ends - self.lengths

    def padded(self, lines: NDArray[np.intp]) -> NDArray[np.int64]:
        offsets = np.arange(self.lengths[lines].max())
        found = self._subwords.take(self._starts[lines, None] + offsets, mode="clip")
        return np.where(offsets < self.lengths[lines, None], found, PADDING).astype(np.int64)


class Pairs:
    """Pairs that have a blank side, or are too long for the network, are left out."""

    def __init__(self, sources: Iterable[list[int]], targets: Iterable[list[int]]) -> None:
        self._sources, self._targets = _Lines(sources), _Lines(targets)
        lengths = np.array([self._sources.lengths, self._targets.lengths])
        self._usable = np.flatnonzero(((lengths > 1) & (lengths <= POSITIONS)).all(axis=0))

    def __len__(self) -> int:
        return len(self._usable)

    def batches(self, size: int, random: np.random.Generator) -> list[NDArray[np.intp]]:
        """The pairs' numbers, for one pass. Every pass has equally many batches."""
        pairs = random.permutation(self._usable)
        pairs = pairs[np.lexsort((self._sources.lengths[pairs], self._targets.lengths[pairs]))]
        numbers = np.cumsum(self._targets.lengths[pairs]) // size
        groups = np.split(pairs, np.flatnonzero(np.diff(numbers)) + 1)
        return [groups[number] for number in random.permutation(len(groups))]

    def batch(self, pairs: NDArray[np.intp], device: torch.device) -> Batch:
        target = self._targets.padded(pairs)
        history = np.where(target == PADDING, PADDING, np.roll(target, 1, axis=1))
        history[:, 0] = START
        arrays = self._sources.padded(pairs), history, target[target != PADDING]
        return Batch(*(torch.from_numpy(array).to(device) for array in arrays))
