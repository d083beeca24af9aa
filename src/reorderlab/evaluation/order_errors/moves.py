"""Moves of phrases, and how to read them off the links between two texts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from reorderlab.text.derivation import Link

T = TypeVar("T")


class Move(NamedTuple):
    """A swap of the words [start, pivot) with the words [pivot, stop)."""

    start: int
    pivot: int
    stop: int

    def applied(self, words: Sequence[T]) -> list[T]:
        start, pivot, stop = self
        return [*words[:start], *words[pivot:stop], *words[start:pivot], *words[stop:]]


class Departure(NamedTuple):
    """Two neighbouring runs of linked words that the other text has the other way round.

    An unlinked word at the edge of a run may belong to it, so each edge is a range of places.
    """

    starts: range
    pivots: range
    stops: range


def departures(links: Sequence[Link], length: int) -> Iterator[Departure]:
    """Find where a text of `length` words steps back in the other. `links` are one to one."""
    own = [-1, *(link.source for link in links), length]
    other = [-1, *(link.target for link in links), -1]
    for right in range(2, len(links) + 1):
        first, last = right - 1, right
        if other[right] < other[first]:
            while other[right] < other[first - 1] < other[first]:
                first -= 1
            while other[last] < other[last + 1] < other[first]:
                last += 1
            edges = (range(own[i - 1] + 1, own[i] + 1) for i in (first, right, last + 1))
            yield Departure(*edges)
