"""Choosing among a sentence's candidates: by their scores, or by minimum Bayes risk."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.settings import Section
from reorderlab.systems.rescoring.lists import Candidates
from reorderlab.text.side import Side
from reorderlab.tuning.objective import Objective


class Chooser(Section):
    weights: dict[str, float]
    mbr: int | None = None
    """Of this many best candidates, the one that the others agree with most is chosen."""
    sharpness: float = 0
    """Their votes count by a softmax of their scores times this."""

    def scores(self, candidates: Candidates) -> NDArray[np.float64]:
        return np.asarray(candidates.features @ np.array(list(self.weights.values())))

    def ranking(self, candidates: Candidates, target: Side) -> list[int]:
        """The candidates' numbers, from the chosen one down."""
        scores = self.scores(candidates)
        order = np.argsort(-scores, kind="stable")
        if self.mbr:
            top, agreement = self.shortlist(candidates, target)
            order[: self.mbr] = top[by_risk(agreement, scores[top], self.sharpness)]
        return list(map(int, order))

    def shortlist(
        self, candidates: Candidates, target: Side
    ) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
        """The numbers of the `mbr` best candidates, and their agreements."""
        top = np.argsort(-self.scores(candidates), kind="stable")[: self.mbr]
        return top, agreements([candidates.texts[number] for number in top], target)

    def write(self, path: Path) -> None:
        write_json(path, self.model_dump())

    @classmethod
    def read(cls, path: Path) -> Self:
        with reading_stored(path):
            return cls.model_validate(read_json(path))


def agreements(texts: Sequence[str], target: Side) -> NDArray[np.float64]:
    """In each row, every text's BLEU against that row's, with counts smoothed by adding 1."""
    if not all(texts):
        return np.eye(len(texts))
    against_each = Objective([[target.decode(text)] for text in texts], target)
    statistics = against_each.statistics([texts] * len(texts)).reshape(len(texts), len(texts), -1)
    matches, counts, wanted_length = statistics[..., :4], statistics[..., 4:8], statistics[..., 8]
    precision = np.log((matches + 1) / (counts + 1)).mean(axis=-1)
    brevity = np.minimum(0, 1 - wanted_length / np.maximum(counts[..., 0], 1))
    return np.asarray(np.exp(precision + brevity))


def by_risk(
    agreement: NDArray[np.float64], scores: NDArray[np.float64], sharpness: float
) -> NDArray[np.intp]:
    """From the highest expected BLEU down (Kumar and Byrne 2004)."""
    return np.argsort(-np.exp(sharpness * (scores - scores.max())) @ agreement, kind="stable")
