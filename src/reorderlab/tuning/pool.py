"""The n-best lists of all iterations, merged."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.weights import weighted_sums


class Pool(NamedTuple):
    """The candidates, in a row each, sorted by sentence."""

    sentences: NDArray[np.int32]
    features: NDArray[np.float32]
    statistics: NDArray[np.int32]

    @classmethod
    def of_texts(
        cls,
        lists: list[list[str]],
        features: NDArray[np.float32],
        objective: Objective,
        threads: int = 1,
    ) -> Self:
        """Pool each sentence's encoded candidates. `features` has a row for each."""
        sentences = np.arange(len(lists), dtype=np.int32).repeat(list(map(len, lists)))
        return cls(sentences, features, objective.statistics(lists, threads))

    @property
    def size(self) -> int:
        return len(self.sentences)

    @property
    def sentence_count(self) -> int:
        return int(self.sentences[-1]) + 1

    @property
    def starts(self) -> NDArray[np.int64]:
        """Where each sentence's rows begin, and then where the last one's end."""
        return np.searchsorted(self.sentences, np.arange(self.sentence_count + 1)).astype(np.int64)

    def first_scores(self) -> tuple[float, float]:
        """The objective and the BLEU of each sentence's first candidate, on a scale of 100."""
        total = self.statistics[self.starts[:-1]].sum(axis=0).tolist()
        return 100 * _core.objective(total), 100 * _core.bleu(total)

    def centred_features(self) -> NDArray[np.float64]:
        """The features, less their sentence's mean.

        Processors round differently, and in single precision that would reach the tuned weights.
        """
        sums = np.add.reduceat(self.features, self.starts[:-1], dtype=float)
        centred = (sums / np.diff(self.starts)[:, None]).take(self.sentences, axis=0)
        return np.subtract(self.features, centred, out=centred)

    def winners(self, weights: NDArray[np.float64]) -> NDArray[np.intp]:
        """The row of each sentence's best candidate; of equal ones, the first."""
        scores = weighted_sums(self.features, weights)
        highest = np.maximum.reduceat(scores, self.starts[:-1])
        rows = np.flatnonzero(scores == highest[self.sentences])
        return rows[np.searchsorted(rows, self.starts[:-1])]

    def objective_under(self, weights: NDArray[np.float64]) -> float:
        """The objective of the best candidates, on a scale of 100."""
        return 100 * _core.objective(self.statistics[self.winners(weights)].sum(axis=0).tolist())

    def best_first(self, weights: NDArray[np.float64]) -> "Pool":
        return self.leading(weights, self.size)

    def leading(self, weights: NDArray[np.float64], count: int) -> "Pool":
        """Each sentence's `count` best candidates, best first."""
        order = np.lexsort((-weighted_sums(self.features, weights), self.sentences))
        ranks = np.arange(self.size) - self.starts[self.sentences]
        return self._rows(order[ranks < count])

    def of_sentences(self, chosen: NDArray[np.bool_]) -> "Pool":
        """The chosen sentences' lists, numbered anew."""
        part = self._rows(np.flatnonzero(chosen[self.sentences]))
        return part._replace(sentences=(np.cumsum(chosen, dtype=np.int32) - 1)[part.sentences])

    def joined(self, other: "Pool") -> "Pool":
        """The candidates of both, each sentence's in their present order."""
        both = Pool._make(map(np.concatenate, zip(self, other, strict=True)))
        return both._rows(np.argsort(both.sentences, kind="stable"))

    def merged(self, other: "Pool") -> "Pool":
        """The candidates of both, with only one of those that a tuner cannot tell apart."""
        both = self.joined(other)
        hashes = _row_hashes(both.features.view(np.uint32), seed=1)
        hashes += _row_hashes(both.statistics.view(np.uint32), seed=2)
        order = np.lexsort((hashes, both.sentences))
        is_new = np.ones(both.size, bool)
        is_new[1:] = (np.diff(hashes[order]) != 0) | (np.diff(both.sentences[order]) != 0)
        return both._rows(order[is_new])

    def _rows(self, rows: NDArray[np.intp]) -> "Pool":
        return Pool._make(field.take(rows, axis=0) for field in self)

    def compile(self) -> _core.Candidates:
        return _core.Candidates(self.features, self.statistics, self.starts)


def _row_hashes(rows: NDArray[np.uint32], seed: int) -> NDArray[np.uint64]:
    factors = np.random.PCG64(seed).random_raw(rows.shape[1])
    return np.asarray(np.einsum("ij,j->i", rows, factors))
