"""The word-order kind: whether a word is linked, and its order against a few partners."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from enum import IntEnum
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.models.factors.factor_set import (
    FactorSet,
    Feature,
    Observation,
    Preference,
    oracle_score,
)
from reorderlab.models.factors.placement import LinkChoice, Place, Placement, Ties, Unlinked
from reorderlab.text.derivation import Derivation

UNLINKED = "unlinked"


class Order(IntEnum):
    MONOTONE = 0
    SWAPPED = 1
    UNPLACED = 2
    """One of the two words has no place."""


class Outcome(NamedTuple):
    linked: bool
    orders: tuple[Order, ...]
    """An order for each partner."""

    @property
    def order_name(self) -> str:
        return _name_of(self.orders)


@cache
def _name_of(orders: tuple[Order, ...]) -> str:
    return "+".join(order.name.lower() for order in orders) or "linked"


@cache
def outcomes(partner_count: int) -> tuple[Outcome, ...]:
    """In the order of a table's rows."""
    rows = product((False, True), product(Order, repeat=partner_count))
    return tuple(map(Outcome._make, rows))


@cache
def _row_numbers(partner_count: int) -> dict[Outcome, int]:
    return {outcome: row for row, outcome in enumerate(outcomes(partner_count))}


@cache
def _order_rows(partner_count: int) -> dict[str, int]:
    """For a linked word, the row of each way to order it against placed partners."""
    rows = enumerate(outcomes(partner_count))
    return {o.order_name: row for row, o in rows if o.linked and Order.UNPLACED not in o.orders}


@cache
def _contrasts(partner_count: int) -> NDArray[np.float64]:
    """By row and partner: weighs the rows into the mean of monotone less that of swapped."""
    contrasts = np.zeros((len(outcomes(partner_count)), partner_count))
    for row in _order_rows(partner_count).values():
        orders = outcomes(partner_count)[row].orders
        contrasts[row] = [1 if order == Order.MONOTONE else -1 for order in orders]
    return contrasts / 2.0 ** (partner_count - 1)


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
    coherence: int | None = None
    """The feature, if any, that counts the factors whose words lie within one rule's span."""

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        places = self.placement.places(derivation)
        chosen: list[Sequence[float]] = [[0.0] * self.feature_count]
        for word, partners, table in self.factors:
            if outcome := observe(self.placement, places, word, partners):
                chosen.append(table[_row_numbers(len(partners))[outcome]])
        total: NDArray[np.float64] = np.sum(chosen, axis=0, dtype=float)
        if self.coherence is not None:
            total[self.coherence] += sum(_is_coherent(f, derivation) for f in self.factors)
        return total

    def observe(self, derivation: Derivation) -> list[Observation]:
        places, observations = self.placement.places(derivation), []
        for factor in self.factors:
            word, partners, table = factor
            spans = tuple((position, position + 1) for position in sorted([word, *partners]))
            options = self._options(factor)
            name, values = None, [0.0] * self.feature_count
            if outcome := observe(self.placement, places, word, partners):
                name = _type_name(outcome, options)
                values = list(table[_row_numbers(len(partners))[outcome]])
            if self.coherence is not None:
                values[self.coherence] += _is_coherent(factor, derivation)
            observations.append(Observation(spans, "order", name, values, options))
        return observations

    def _options(self, factor: WordFactor) -> dict[str, Sequence[float]]:
        rows = _order_rows(len(factor.partners))
        options = {name: factor.table[row] for name, row in rows.items()}
        # Having no link is a type of its own where such a word is scored, and its order ignored.
        unlinked = [factor.table[row - len(factor.table) // 2] for row in rows.values()]
        is_scored = self.placement.unlinked != Unlinked.UNPLACED and not self.placement.anchors_only
        if is_scored and all(values == unlinked[0] for values in unlinked):
            options[UNLINKED] = unlinked[0]
        return options

    def preferences(self, weights: Sequence[float]) -> Iterator[Preference]:
        for count in sorted({len(factor.partners) for factor in self.factors}):
            alike = [factor for factor in self.factors if len(factor.partners) == count]
            scores = np.array([factor.table for factor in alike]) @ weights @ _contrasts(count)
            for (word, partners, _), row in zip(alike, scores.tolist(), strict=True):
                for partner, score in zip(partners, row, strict=True):
                    yield min(word, partner), max(word, partner), score

    def oracle(self, reference: Derivation) -> Self:
        def values(seen: Observation, outcome: Outcome) -> list[float]:
            wanted = seen.outcome if seen.has_type else None
            return [oracle_score(_type_name(outcome, seen.options), wanted, len(seen.options)), 1]

        factors = [
            WordFactor.tabulate(word, partners, partial(values, seen))
            for (word, partners, _), seen in zip(self.factors, self.observe(reference), strict=True)
        ]
        return replace(self, feature_count=2, factors=factors, coherence=None)

    def oracle_features(self, own: list[Feature]) -> list[Feature]:
        return [Feature("log-probability", 0.3), Feature("count", 0)]

    def shuffled(self, random: np.random.Generator) -> Self:
        factors = [f._replace(table=random.permutation(f.table).tolist()) for f in self.factors]
        return replace(self, factors=factors)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        link, unlinked, ties, anchors_only = astuple(self.placement)
        return _core.word_order_factors(
            sentence_size,
            self.feature_count,
            link,
            unlinked,
            ties,
            anchors_only,
            self.factors,
            self.coherence,
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "placement": astuple(self.placement),
            "feature_count": self.feature_count,
            "factors": self.factors,
            "coherence": self.coherence,
        }

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        link, unlinked, ties, anchors_only = record["placement"]
        placement = Placement(LinkChoice(link), Unlinked(unlinked), Ties(ties), anchors_only)
        factors = [WordFactor(*factor) for factor in record["factors"]]
        return cls(placement, record["feature_count"], factors, record["coherence"])


def _is_coherent(factor: WordFactor, derivation: Derivation) -> bool:
    words = [factor.word, *factor.partners]
    return any(all(word in step.source for word in words) for step in derivation.steps)


def _type_name(outcome: Outcome, options: Mapping[str, object]) -> str:
    is_unlinked = Order.UNPLACED in outcome.orders or (not outcome.linked and UNLINKED in options)
    return UNLINKED if is_unlinked else outcome.order_name
