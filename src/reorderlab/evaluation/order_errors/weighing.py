"""The probability of an error at each place, from the output's seams and the references' order.

A different order alone is no error, since it is usually another good one. Nor are seams alone,
since a wrong word leaves them too. So the log odds of the two are added.
"""

from collections.abc import Iterator, Sequence
from math import log
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from scipy.special import expit, log_expit

from reorderlab.encoder.encoding import Matrix
from reorderlab.evaluation.order_errors.classifier import Seam
from reorderlab.evaluation.order_errors.moves import Move, departures
from reorderlab.text.derivation import Link
from reorderlab.text.sentence import is_word

# These were chosen on planted changes and on `en-fr`.
_PIVOT_WEIGHT, _EDGE_WEIGHT, _WORDING_WEIGHT = 2 / 3, 1 / 3, 1 / 2
# What a reference adds to the log odds.
_REVERSED, _SILENT = 2.0, -3.5
_GUESSED_LINKS, _PER_LOG_DISTANCE = -1.5, -0.7
_LONGEST_DEPARTURE, _LONGEST_SILENT_STRETCH = 20, 5
_NEGLIGIBLE = 0.0001


class OrderError(NamedTuple):
    """Two stretches of the output's words that should be the other way round."""

    first: range
    second: range
    probability: float


def weigh(words: Sequence[str], seams: Matrix, links: Sequence[Sequence[Link]]) -> list[OrderError]:
    """The errors of an output, from left to right, given its links to each reference.

    At each place, the reference that is kindest to the output decides.
    """
    by_reference = [
        {move.pivot: _error(move, seams, support) for move, support in _suspects(words, seams, own)}
        for own in links
    ]
    errors = (
        min((found[pivot] for found in by_reference), key=attrgetter("probability"))
        for pivot in sorted(set.intersection(*map(set, by_reference)))
    )
    return [error for error in errors if error.probability >= _NEGLIGIBLE]


def _suspects(
    words: Sequence[str], seams: Matrix, links: Sequence[Link]
) -> Iterator[tuple[Move, float]]:
    """The moves that one reference does not rule out, each with what it adds to the log odds."""
    of_words = [link for link in links if is_word(words[link.source])]
    unsettled = set(range(1, len(words)))
    for edges in departures(of_words, len(words)):
        move = _likeliest(seams, *edges)
        if move.stop - move.start <= _LONGEST_DEPARTURE:
            unsettled -= set(edges.pivots)
            yield move, _support(move, of_words)

    places, odds = {link.source: link.target for link in links}, seams[:, Seam.PIVOT]
    for pivot in unsettled:
        is_confirmed = places.get(pivot - 1, np.inf) < places.get(pivot, -np.inf)
        # One move also raises the odds of the places beside it.
        if not is_confirmed and odds[pivot - 1 : pivot + 2].argmax() == 1:
            starts = range(max(pivot - _LONGEST_SILENT_STRETCH, 0), pivot)
            stops = range(pivot + 1, len(words) + 1)[:_LONGEST_SILENT_STRETCH]
            yield _likeliest(seams, starts, range(pivot, pivot + 1), stops), _SILENT


def _likeliest(seams: Matrix, starts: range, pivots: range, stops: range) -> Move:
    return Move(
        max(starts, key=lambda start: seams[start, Seam.START]),
        max(pivots, key=lambda pivot: seams[pivot, Seam.PIVOT]),
        max(stops, key=lambda stop: seams[stop - 1, Seam.END]),
    )


def _support(move: Move, links: Sequence[Link]) -> float:
    """A departure counts less if its links are guesses, or lie far apart in the reference."""
    first = [link for link in links if move.start <= link.source < move.pivot]
    second = [link for link in links if move.pivot <= link.source < move.stop]
    is_guess = not all(any(link.strength for link in own) for own in (first, second))
    distance = first[0].target - second[-1].target
    return _REVERSED + _GUESSED_LINKS * is_guess + _PER_LOG_DISTANCE * log(distance)


def _error(move: Move, seams: Matrix, support: float) -> OrderError:
    start, pivot, stop = move
    edges = seams[start, Seam.START] + seams[stop - 1, Seam.END]
    moved = _PIVOT_WEIGHT * seams[pivot, Seam.PIVOT] + _EDGE_WEIGHT * edges
    well_worded = log_expit(-seams[start:stop, Seam.WORDING].max())
    probability = float(expit(moved + _WORDING_WEIGHT * well_worded + support))
    return OrderError(range(start, pivot), range(pivot, stop), probability)
