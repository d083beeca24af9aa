"""The sibling-order kind: how a row of spans is visited, and whether each stays in one piece."""

from bisect import bisect_left, bisect_right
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


_TYPE_NAMES = tuple(Type.__members__)
_ADJACENT = {1: Type.M, -1: Type.S}


class Status(IntEnum):
    UNTRANSLATED = 0
    CONTINUOUS = 1
    DISCONTINUOUS = 2
    """Between its first and last target word is one that is linked, but not to this sibling."""


class Visits:
    """Where one sentence's links lead each span. Rows share their siblings, so each is kept."""

    def __init__(self, links: Sequence[Link]) -> None:
        self._links = sorted(links)
        self._linked = sorted({link.target for link in links})
        self._known: dict[Span, list[int]] = {}

    def targets(self, sibling: Span) -> list[int]:
        """The sibling's target words, in order and each once."""
        start, stop = sibling
        if (found := self._known.get((start, stop))) is None:
            first, end = bisect_left(self._links, (start,)), bisect_left(self._links, (stop,))
            found = self._known[start, stop] = sorted(
                {link.target for link in self._links[first:end]}
            )
        return found

    def status(self, sibling: Span) -> Status:
        if not (targets := self.targets(sibling)):
            return Status.UNTRANSLATED
        within = bisect_right(self._linked, targets[-1]) - bisect_left(self._linked, targets[0])
        return Status.DISCONTINUOUS if within > len(targets) else Status.CONTINUOUS

    def order(self, siblings: Sequence[Span], by_rightmost: bool) -> list[int]:
        """Each sibling's rank, from 1. One without a link takes the place of the one before it."""
        places, place = [], -1
        for targets in map(self.targets, siblings):
            if targets:
                place = targets[-1 if by_rightmost else 0]
            places.append(place)
        visited = sorted(range(len(siblings)), key=places.__getitem__)
        return [visited.index(sibling) + 1 for sibling in range(len(siblings))]

    def types(self, siblings: Sequence[Span], by_rightmost: bool) -> list[Type]:
        """A type for each adjacent pair."""
        moves = (after - before for before, after in pairwise(self.order(siblings, by_rightmost)))
        return [_ADJACENT.get(move, Type.DM if move > 0 else Type.DS) for move in moves]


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
        visits, total = Visits(derivation.links), np.zeros(self.feature_count)
        for row, of_statuses in zip_longest(self.rows, self.status_tables):
            siblings, by_rightmost, feature, table = row
            statuses = list(map(visits.status, siblings))
            for pair, type_ in enumerate(visits.types(siblings, by_rightmost)):
                total[feature] += table[pair, type_, statuses[pair], statuses[pair + 1]]
                if of_statuses is not None:
                    added = of_statuses[pair, statuses[pair], statuses[pair + 1]]
                    total[-len(added) :] += added
        return total

    def observe(self, derivation: Derivation) -> list[Observation]:
        visits, rows = Visits(derivation.links), zip_longest(self.rows, self.status_tables)
        return [seen for row, table in rows for seen in self._observe_row(row, table, visits)]

    def _observe_row(
        self, row: Row, of_statuses: Table | None, visits: Visits
    ) -> Iterator[Observation]:
        statuses = list(map(visits.status, row.siblings))
        for pair, type_ in enumerate(visits.types(row.siblings, row.by_rightmost)):
            values = np.zeros((len(Type), self.feature_count))
            values[:, row.feature] = row.table[pair, :, statuses[pair], statuses[pair + 1]]
            if of_statuses is not None:
                added = of_statuses[pair, statuses[pair], statuses[pair + 1]]
                values[:, -len(added) :] += added
            options = dict(zip(_TYPE_NAMES, values.tolist(), strict=True))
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
        visits = Visits(reference.links)

        def table(row: Row) -> Table:
            wanted = visits.types(row.siblings, row.by_rightmost)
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
        status_tables = [unpack(*stored) for stored in record["status_tables"]]
        return cls(record["feature_count"], rows, status_tables)
