"""The sibling-order kind: how a row of spans is visited, and whether each stays in one piece."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.models.factors.factor_set import (
    FactorSet,
    Observation,
    Preference,
    Span,
    Table,
    oracle_score,
    pack,
    shuffle_outcomes,
    unpack,
)
from reorderlab.text.derivation import Derivation, Link

SIDES = ("leftmost", "rightmost")


class Type(IntEnum):
    """How the visit moves from a sibling to the next one in the source."""

    M = 0
    DM = 1
    S = 2
    DS = 3


class Status(IntEnum):
    UNTRANSLATED = 0
    CONTINUOUS = 1
    DISCONTINUOUS = 2
    """Between its first and last target word is one that is linked, but not to this sibling."""


def _targets(sibling: Span, links: Sequence[Link]) -> set[int]:
    return {link.target for link in links if sibling[0] <= link.source < sibling[1]}


def status(sibling: Span, links: Sequence[Link]) -> Status:
    targets = _targets(sibling, links)
    if not targets:
        return Status.UNTRANSLATED
    first, last = min(targets), max(targets)
    broken = any(first < link.target < last and link.target not in targets for link in links)
    return Status.DISCONTINUOUS if broken else Status.CONTINUOUS


def visit_order(siblings: Sequence[Span], links: Sequence[Link], by_rightmost: bool) -> list[int]:
    """Counted from 1. A sibling without a link takes the place of the one before it."""
    places: list[int] = []
    for sibling in siblings:
        choose = max if by_rightmost else min
        places.append(choose(_targets(sibling, links), default=places[-1] if places else -1))
    visited = sorted(range(len(siblings)), key=places.__getitem__)
    return [visited.index(sibling) + 1 for sibling in range(len(siblings))]


def types(siblings: Sequence[Span], links: Sequence[Link], by_rightmost: bool) -> list[Type]:
    """One for each adjacent pair."""
    moves = (
        after - before for before, after in pairwise(visit_order(siblings, links, by_rightmost))
    )
    return [{1: Type.M, -1: Type.S}.get(move, Type.DM if move > 0 else Type.DS) for move in moves]


def monotone_odds(logs: Table) -> Table:
    """From log-probabilities by pair and type."""
    kept = np.logaddexp(logs[:, Type.M], logs[:, Type.DM])
    return np.asarray(kept - np.logaddexp(logs[:, Type.S], logs[:, Type.DS]))


class Row(NamedTuple):
    siblings: Sequence[Span]
    """At least two, in source order and without overlaps."""
    by_rightmost: bool
    feature: int
    table: Table
    """What is added to that feature, by [pair, type, left status, right status]."""


@dataclass(frozen=True)
class SiblingOrderFactors(FactorSet):
    kind = "sibling-order"

    feature_count: int
    rows: Sequence[Row]
    status_tables: Sequence[Table] = ()
    """For each of the first rows: what its statuses add to the last features, whatever the type.

    A table is indexed by [pair, left status, right status, feature].
    """

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        links, total = derivation.links, np.zeros(self.feature_count)
        for row, of_statuses in zip_longest(self.rows, self.status_tables):
            siblings, by_rightmost, feature, table = row
            statuses = [status(sibling, links) for sibling in siblings]
            for pair, type_ in enumerate(types(siblings, links, by_rightmost)):
                total[feature] += table[pair, type_, statuses[pair], statuses[pair + 1]]
                if of_statuses is not None:
                    added = of_statuses[pair, statuses[pair], statuses[pair + 1]]
                    total[-len(added) :] += added
        return total

    def observe(self, derivation: Derivation) -> list[Observation]:
        links, rows = derivation.links, zip_longest(self.rows, self.status_tables)
        return [seen for row, table in rows for seen in self._observe_row(row, table, links)]

    def _observe_row(
        self, row: Row, of_statuses: Table | None, links: Sequence[Link]
    ) -> Iterator[Observation]:
        statuses = [status(sibling, links) for sibling in row.siblings]
        for pair, type_ in enumerate(types(row.siblings, links, row.by_rightmost)):
            values = np.zeros((len(Type), self.feature_count))
            values[:, row.feature] = row.table[pair, :, statuses[pair], statuses[pair + 1]]
            if of_statuses is not None:
                added = of_statuses[pair, statuses[pair], statuses[pair + 1]]
                values[:, -len(added) :] += added
            options = dict(zip(Type.__members__, values.tolist(), strict=True))
            spans = tuple(row.siblings[pair : pair + 2])
            yield Observation(spans, SIDES[row.by_rightmost], type_.name, values[type_], options)

    def preferences(self, weights: Sequence[float]) -> Iterable[Preference]:
        """Tables hold log-probabilities. Both siblings are taken to stay in one piece."""
        if not self.rows:
            return []
        tables = np.concatenate([row.table for row in self.rows])
        odds = iter(monotone_odds(tables[..., Status.CONTINUOUS, Status.CONTINUOUS]).tolist())
        return [
            (left[0], right[0], weights[row.feature] * next(odds))
            for row in self.rows
            for left, right in pairwise(row.siblings)
        ]

    def oracle(self, reference: Derivation) -> Self:
        def table(row: Row) -> Table:
            wanted = types(row.siblings, reference.links, row.by_rightmost)
            scores = [
                [oracle_score(type_, reference_type, len(Type)) for type_ in Type]
                for reference_type in wanted
            ]
            return np.array(scores, np.float32)[..., None, None] + np.zeros_like(row.table)

        return replace(self, rows=[row._replace(table=table(row)) for row in self.rows])

    def shuffled(self, random: np.random.Generator) -> Self:
        rows = [row._replace(table=shuffle_outcomes(row.table, 1, random)) for row in self.rows]
        status_tables = [
            shuffle_outcomes(shuffle_outcomes(table, 1, random), 2, random)
            for table in self.status_tables
        ]
        return replace(self, rows=rows, status_tables=status_tables)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        return _core.sibling_order_factors(
            sentence_size, self.feature_count, self.rows, self.status_tables
        )

    def to_json(self) -> dict[str, Any]:
        rows = [(*row[:-1], pack(row.table)) for row in self.rows]
        status_tables = [(pack(table), table.shape[1:]) for table in self.status_tables]
        return {"feature_count": self.feature_count, "rows": rows, "status_tables": status_tables}

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        shape = (len(Type), len(Status), len(Status))
        rows = [
            Row([(start, end) for start, end in spans], side, feature, unpack(table, shape))
            for spans, side, feature, table in record["rows"]
        ]
        status_tables = [unpack(*stored) for stored in record.get("status_tables", ())]
        return cls(record["feature_count"], rows, status_tables)
