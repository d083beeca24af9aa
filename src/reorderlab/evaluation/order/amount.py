"""How much a translation reorders its source, within each sentence. No reference is needed."""

from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.evaluation.order.source import Source
from reorderlab.evaluation.statistics import Statistics

Numbers = NDArray[np.intp]


class Amounts(NamedTuple):
    """Each measure's sum and its base, for each line."""

    crossing: Statistics
    kendall_tau: Statistics
    fuzzy_reordering: Statistics


def amounts(source: Source, sources: Numbers, targets: Numbers, places: Numbers) -> Amounts:
    """Measure the reordering of each line.

    `sources` and `targets` are the sorted links, and `places` has one target for each word.
    """
    size, words = len(source.line_of), np.flatnonzero(places >= 0)
    of_links, of_words = source.sentence_of[sources], source.sentence_of[words]
    links, linked = np.bincount(of_links, minlength=size), np.bincount(of_words, minlength=size)
    counts = linked > 1
    # Words with one place keep the source's order.
    ranks = np.lexsort((places[words], of_words)).argsort()
    swapped = _inversions(of_words, ranks, size) / np.maximum(linked * (linked - 1), 1)
    # The share of neighbours that stay neighbours, in their order (Talbot et al. 2011).
    stay = (np.diff(ranks) == 1) & (np.diff(of_words) == 0)
    staying = np.bincount(of_words[1:], stay, size) / np.maximum(linked - 1, 1)

    def by_line(*columns: NDArray[np.generic]) -> Statistics:
        return np.stack([np.bincount(source.line_of, counts * c) for c in columns], axis=1)

    return Amounts(
        by_line(_inversions(of_links, targets, size), links * (links - 1) // 2),
        by_line(1 - 4 * swapped, counts),
        by_line(staying, counts),
    )


def _inversions(sentences: Numbers, values: Numbers, size: int) -> Numbers:
    """Each sentence's number of pairs of values in which the earlier is the greater."""
    found, earlier = np.zeros(size, np.intp), np.arange(len(values))
    ends = np.searchsorted(sentences, sentences, "right")
    for gap in count(1):
        if not len(earlier := earlier[earlier + gap < ends[earlier]]):
            break
        np.add.at(found, sentences[earlier[values[earlier] > values[earlier + gap]]], 1)
    return found
