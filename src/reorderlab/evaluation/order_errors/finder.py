"""Finds the places where an output's order departs from that of every reference."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from reorderlab.corpus.alignment.matching import match
from reorderlab.encoder.encoding import Encoded, Encoder
from reorderlab.encoder.settings import EncoderSettings

# Few departures are errors: most are another good order.
_PROBABILITY = 0.2


class Line(NamedTuple):
    """A line's words as they were given to the encoder, and their vectors."""

    words: Sequence[str]
    encoded: Encoded


class OrderError(NamedTuple):
    """Two stretches of the output's words that should be the other way round."""

    first: range
    second: range
    probability: float


class ErrorFinder:
    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder

    def find(self, lines: Sequence[tuple[Line, Sequence[Line]]]) -> list[list[OrderError]]:
        """The errors of each output, against the reference that gives the fewest."""
        return [
            min((_departures(output, reference) for reference in references), key=len)
            for output, references in lines
        ]


def classifier_signature() -> str:
    """A short digest of the shipped classifier."""
    return "none"


def fits(settings: EncoderSettings) -> bool:
    """Whether the shipped classifier reads the vectors of this encoder."""
    default = EncoderSettings()
    return (settings.model, settings.layer) == (default.model, default.layer)


def _departures(output: Line, reference: Line) -> list[OrderError]:
    links = match(output.encoded, reference.encoded, precise=True)
    return [
        OrderError(range(left, left + 1), range(right, right + 1), _PROBABILITY)
        for (left, later, _), (right, earlier, _) in pairwise(links)
        if earlier < later
    ]
