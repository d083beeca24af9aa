"""The word-order kind: whether a word is linked, and its order against a few partners."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from enum import IntEnum
from functools import cache
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.derivation import Derivation
from reorderlab.factors.factor_set import FactorSet
from reorderlab.factors.placement import LinkChoice, Place, Placement, Ties, Unlinked


class Order(IntEnum):
    MONOTONE = 0
    SWAPPED = 1
    UNPLACED = 2
    """One of the two words has no place."""


class Outcome(NamedTuple):
    linked: bool
    orders: tuple[Order, ...]
    """One for each partner."""


@cache
def outcomes(partner_count: int) -> tuple[Outcome, ...]:
    """In the order of a table's rows."""
    rows = product((False, True), product(Order, repeat=partner_count))
    return tuple(map(Outcome._make, rows))


def observe(
    placement: Placement, places: Mapping[int, Place], word: int, partners: Sequence[int]
) -> Outcome | None:
    """What happened to `word`, or None if the placement does not score it."""

    def order(partner: int) -> Order:
        left, right = places[min(word, partner)].position, places[max(word, partner)].position
        if left is None or right is None:
            return Order.UNPLACED
        monotone = left < right or (left == right and placement.ties == Ties.MONOTONE)
        return Order.MONOTONE if monotone else Order.SWAPPED

    if placement.anchors_only and not places[word].linked:
        return None
    return Outcome(places[word].linked, tuple(map(order, partners)))


class WordFactor(NamedTuple):
    word: int
    partners: Sequence[int]
    """At most three; at most one if unlinked words stay unplaced."""
    table: Sequence[Sequence[float]]
    """The feature values of each outcome."""

    @classmethod
    def tabulate(
        cls, word: int, partners: Sequence[int], values: Callable[[Outcome], Sequence[float]]
    ) -> Self:
        return cls(word, partners, [values(outcome) for outcome in outcomes(len(partners))])


@dataclass(frozen=True)
class WordOrderFactors(FactorSet):
    kind = "word-order"

    placement: Placement
    feature_count: int
    factors: Sequence[WordFactor]

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        places = self.placement.places(derivation)
        total = np.zeros(self.feature_count)
        for word, partners, table in self.factors:
            if outcome := observe(self.placement, places, word, partners):
                total += table[outcomes(len(partners)).index(outcome)]
        return total

    def shuffled(self, random: np.random.Generator) -> Self:
        factors = [f._replace(table=random.permutation(f.table).tolist()) for f in self.factors]
        return replace(self, factors=factors)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        flat = [
            ([word, *partners], [value for row in table for value in row])
            for word, partners, table in self.factors
        ]
        link, unlinked, ties, anchors_only = astuple(self.placement)
        return _core.word_order_factors(
            sentence_size, self.feature_count, link, unlinked, ties, anchors_only, flat
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "placement": astuple(self.placement),
            "feature_count": self.feature_count,
            "factors": self.factors,
        }

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        link, unlinked, ties, anchors_only = record["placement"]
        placement = Placement(LinkChoice(link), Unlinked(unlinked), Ties(ties), anchors_only)
        return cls(placement, record["feature_count"], [WordFactor(*f) for f in record["factors"]])
