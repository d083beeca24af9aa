"""The order that one translation gives the source's words, and its statistics for each line."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.evaluation.order.amount import Amounts, Numbers, amounts
from reorderlab.evaluation.order.linked import LINK, Linked
from reorderlab.evaluation.order.source import Selection, Source
from reorderlab.evaluation.statistics import Statistics

KEPT, UNKNOWN, SWAPPED = 1, 0, -1
UNTRACED = -1


class Ordering:
    """A translation's links, with the words of both sides numbered through the whole text."""

    def __init__(self, source: Source, linked: Linked) -> None:
        self.source, self.linked = source, linked
        links = np.zeros(0, LINK) if linked.links is None else linked.links
        self.line_starts = np.searchsorted(linked.words["line"], range(source.line_count + 1))
        self.sources = links["source"] + source.line_starts[links["line"]]
        self.targets = links["target"] + self.line_starts[links["line"]]
        self._strengths = links["strength"]

    @cached_property
    def amounts(self) -> Amounts:
        return amounts(self.source, self.sources, self.targets, self._places(clear_only=False))

    @cached_property
    def orders(self) -> NDArray[np.int8]:
        """Each pair's order. All linked words of the dependent's phrase must be on one side."""
        source, places = self.source, self._places(clear_only=True)
        pairs, words = source.phrases
        own, head = places[words], places[source.heads[pairs]]
        after, before = (
            np.bincount(pairs, (own >= 0) & (head >= 0) & is_there, len(source.heads)) > 0
            for is_there in (own > head, own < head)
        )
        sides = after.astype(int) - before
        return np.asarray(sides * np.sign(source.dependents - source.heads), np.int8)

    @cached_property
    def is_known(self) -> Selection:
        return np.asarray(self.orders != UNKNOWN)

    @cached_property
    def traced(self) -> Numbers:
        """The number of the source pair that each error puts in the wrong order, or UNTRACED."""
        errors = self.linked.errors
        assert errors is not None
        by_target = np.argsort(self.targets, kind="stable")
        sources, starts = self.sources[by_target].tolist(), self.line_starts[errors["line"], None]
        bounds = np.c_[errors["first"], errors["second"]] + starts
        found = (
            self.source.pair_between(sources[a:b], sources[c:d])
            for a, b, c, d in np.searchsorted(self.targets[by_target], bounds).tolist()
        )
        return np.array([UNTRACED if pair is None else pair for pair in found], np.intp)

    def _places(self, clear_only: bool) -> Numbers:
        """Where each source word goes: by its strongest link, or the first of equal ones, or -1.

        A link that is only a guess would make a wrong word look like a wrong order.
        """
        links = np.lexsort((self.targets, -self._strengths))
        links = links[self._strengths[links] > 0] if clear_only else links
        words, firsts = np.unique(self.sources[links], return_index=True)
        places = np.full(len(self.source.words), -1)
        places[words] = self.targets[links[firsts]]
        return places


class Judged(NamedTuple):
    """A translation, and which of the source's pairs count for it."""

    ordering: Ordering
    reference: Ordering | None
    reference_words: Statistics
    """The mean length of each line's references."""
    pairs: Selection
    """The pairs, of those asked for, that have an order here and in all that it is set beside."""
    among: Selection | None
    """The pairs of one construction, if only that is asked for."""

    def errors(self) -> Statistics | None:
        if (errors := self.ordering.linked.errors) is None:
            return None
        if self.among is not None:
            errors = errors[np.append(self.among, False)[self.ordering.traced]]
        by_line = np.bincount(errors["line"], errors["probability"], len(self.reference_words))
        # By the shorter length, a system gains neither by padding nor by leaving text out.
        words = np.minimum(np.diff(self.ordering.line_starts), self.reference_words)
        return np.stack([by_line, words], axis=1)

    def agreement(self) -> Statistics | None:
        if not self.reference:
            return None
        return self._of_judged(self.ordering.orders == self.reference.orders)

    def swaps(self) -> Statistics:
        return self._of_judged(self.ordering.orders == SWAPPED)

    def share(self) -> Statistics:
        """The judged pairs, and all pairs of the lines that could have any."""
        lines = self.ordering.source.pair_lines
        return self._by_line(self.pairs, (self.reference_words[lines] > 0) | (not self.reference))

    def _of_judged(self, pairs: Selection) -> Statistics:
        return self._by_line(pairs & self.pairs, self.pairs)

    def _by_line(self, *selections: Selection) -> Statistics:
        lines, size = self.ordering.source.pair_lines, len(self.reference_words)
        return np.stack([np.bincount(lines[s], minlength=size) for s in selections], 1, dtype=float)
