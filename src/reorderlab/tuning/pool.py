"""The n-best lists of all iterations, merged."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.tuning.objective import Objective


class Pool(NamedTuple):
    """One row for each candidate, sorted by sentence."""

    sentences: NDArray[np.int32]
    features: NDArray[np.float32]
    statistics: NDArray[np.int32]

    @classmethod
    def of_lists(
        cls, lists: Sequence[Sequence[_core.Translation]], objective: Objective, threads: int = 1
    ) -> Self:
        return cls(
            np.arange(len(lists), dtype=np.int32).repeat([len(own) for own in lists]),
            _core.feature_rows(lists, len(lists[0][0].features)),
            objective.statistics(([each.text for each in own] for own in lists), threads),
        )

    @property
    def size(self) -> int:
        return len(self.sentences)

    @property
    def starts(self) -> NDArray[np.int64]:
        """Where each sentence's rows begin, and then where the last one's end."""
        return np.searchsorted(self.sentences, np.arange(self.sentences[-1] + 2)).astype(np.int64)

    def first_scores(self) -> tuple[float, float]:
        """The objective and the BLEU of each sentence's first candidate, on a scale of 100."""
        total = self.statistics[self.starts[:-1]].sum(axis=0).tolist()
        return 100 * _core.objective(total), 100 * _core.bleu(total)

    def best_first(self, weights: NDArray[np.float64]) -> "Pool":
        order = np.lexsort((-(self.features @ weights), self.sentences))
        return Pool(self.sentences[order], self.features[order], self.statistics[order])

    def merged(self, other: "Pool") -> "Pool":
        """Candidates with equal features and statistics are the same to a tuner: one is kept."""
        sentences = np.concatenate([self.sentences, other.sentences])
        features = np.concatenate([self.features, other.features])
        statistics = np.concatenate([self.statistics, other.statistics])
        hashes = _row_hashes(features.view(np.uint32), 1) + _row_hashes(
            statistics.view(np.uint32), 2
        )
        # The sentence goes in the high bits, so that the keys sort by it.
        keys = sentences.astype(np.uint64) << 44 | hashes >> 20
        _, kept = np.unique(keys, return_index=True)
        return Pool(sentences[kept], features[kept], statistics[kept])

    def compile(self) -> _core.Candidates:
        return _core.Candidates(self.features, self.statistics, self.starts)


def _row_hashes(rows: NDArray[np.uint32], seed: int) -> NDArray[np.uint64]:
    factors = np.random.PCG64(seed).random_raw(rows.shape[1])
    return np.asarray(np.einsum("ij,j->i", rows, factors))
