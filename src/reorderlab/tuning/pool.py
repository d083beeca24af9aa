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
    def of_lists(cls, lists: Sequence[Sequence[_core.Translation]], objective: Objective) -> Self:
        entries = [(sentence, each) for sentence, own in enumerate(lists) for each in own]
        return cls(
            np.array([sentence for sentence, _ in entries], np.int32),
            np.array([each.features for _, each in entries], np.float32),
            np.array([objective.statistics(s, each.text) for s, each in entries], np.int32),
        )

    @property
    def size(self) -> int:
        return len(self.sentences)

    @property
    def starts(self) -> NDArray[np.int64]:
        """Where each sentence's rows begin, and then where the last one's end."""
        return np.searchsorted(self.sentences, np.arange(self.sentences[-1] + 2)).astype(np.int64)

    def first_bleu(self) -> float:
        """The BLEU of each sentence's first candidate, from 0 to 100."""
        return 100 * _core.bleu(self.statistics[self.starts[:-1]].sum(axis=0).tolist())

    def merged(self, other: "Pool") -> "Pool":
        """Candidates with equal features and statistics are the same to a tuner: one is kept."""
        sentences = np.concatenate([self.sentences, other.sentences])
        features = np.concatenate([self.features, other.features])
        statistics = np.concatenate([self.statistics, other.statistics])
        # Big-endian, so that sorting the rows' bytes sorts by sentence.
        first = sentences.astype(">i4").view(np.int32)
        rows = np.column_stack([first, features.view(np.int32), statistics])
        _, kept = np.unique(rows.view(f"V{rows[0].nbytes}"), return_index=True)
        return Pool(sentences[kept], features[kept], statistics[kept])

    def compile(self) -> _core.Candidates:
        return _core.Candidates(self.features, self.statistics, self.starts)
