"""Choosing among a sentence's candidates: by their scores, or by minimum Bayes risk."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax

from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.settings import Section
from reorderlab.systems.rescoring.lists import (
    LOG_PROBABILITY,
    PER_SUBWORD,
    Candidates,
    of_networks,
    origins_of,
)
from reorderlab.text.side import Side
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.weights import weighted_sums

# The same votes, added in another order, differ in their last digits.
_TIE_DECIMALS = 9


class Shortlist(NamedTuple):
    """The candidates that vote, and among which minimum Bayes risk chooses."""

    numbers: NDArray[np.intp]
    agreement: NDArray[np.float64]
    group_scores: list[NDArray[np.float64]]
    """Each group's scores, in the order of `numbers`. A candidate may be in two groups."""

    def by_risk(self, sharpness: float) -> NDArray[np.intp]:
        """The candidates from the highest expected BLEU down (Kumar and Byrne 2004).

        Groups count equally. Of two with the same expectation, the earlier in `numbers` wins.
        """
        votes = np.concatenate([softmax(sharpness * scores) for scores in self.group_scores])
        expected = (votes @ self.agreement).round(_TIE_DECIMALS)
        return self.numbers[np.argsort(-expected, kind="stable")]


class Chooser(Section):
    weights: dict[str, float]
    mbr: int | None = None
    """This many best candidates vote, and the one that the others agree with most is chosen."""
    sharpness: float = 0
    """Their votes count by a softmax of their scores times this."""
    in_two_groups: bool = False
    """Whether half of them are the first pass's best, and half the best of the networks' own."""

    def scores(self, candidates: Candidates) -> NDArray[np.float64]:
        return weighted_sums(candidates.features, np.array(list(self.weights.values())))

    def ranking(self, candidates: Candidates, target: Side) -> list[int]:
        """The candidates' numbers, from the chosen one down."""
        order = np.argsort(-self.scores(candidates), kind="stable")
        if self.mbr:
            voted = self.shortlist(candidates, target).by_risk(self.sharpness)
            order = np.concatenate([voted, order])
        return list(dict.fromkeys(map(int, order)))

    def shortlist(self, candidates: Candidates, target: Side) -> Shortlist:
        groups = list(self._groups(candidates))
        size = (self.mbr or 0) // len(groups)
        tops = [group[np.argsort(-scores[group], kind="stable")[:size]] for group, scores in groups]
        numbers = np.concatenate(tops)
        agreement = agreements([candidates.texts[number] for number in numbers], target)
        top_scores = [scores[top] for top, (_, scores) in zip(tops, groups, strict=True)]
        return Shortlist(numbers, agreement, top_scores)

    def _groups(
        self, candidates: Candidates
    ) -> Iterator[tuple[NDArray[np.intp], NDArray[np.float64]]]:
        """Each group's members, and the scores of all candidates by which it is ranked."""
        if not self.in_two_groups:
            yield np.arange(len(candidates.texts)), self.scores(candidates)
            return
        names, weights = list(self.weights), np.array(list(self.weights.values()))
        listed, proposed = origins_of(candidates.features, names)
        yield np.flatnonzero(listed), self.scores(candidates)
        if proposed.any():
            # The other weights, that of the length too, fit only the first pass's candidates.
            weights = weights * (
                of_networks(names, LOG_PROBABILITY) | of_networks(names, PER_SUBWORD)
            )
            yield np.flatnonzero(proposed), weighted_sums(candidates.features, weights)

    def write(self, path: Path) -> None:
        write_json(path, self.model_dump())

    @classmethod
    def read(cls, path: Path) -> Self:
        with reading_stored(path):
            return cls.model_validate(read_json(path))


def agreements(texts: Sequence[str], target: Side) -> NDArray[np.float64]:
    """The BLEU of each column's text against each row's, with counts smoothed by adding 1."""
    if not all(texts):
        return np.eye(len(texts))
    against_each = Objective([[target.decode(text)] for text in texts], target)
    statistics = against_each.statistics([texts] * len(texts)).reshape(len(texts), len(texts), -1)
    matches, counts, wanted_length = statistics[..., :4], statistics[..., 4:8], statistics[..., 8]
    precision = np.log((matches + 1) / (counts + 1)).mean(axis=-1)
    brevity = np.minimum(0, 1 - wanted_length / np.maximum(counts[..., 0], 1))
    return np.asarray(np.exp(precision + brevity))
