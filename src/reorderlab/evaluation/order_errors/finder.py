"""Finding the errors of order in outputs, given their vectors and their references'."""

from collections.abc import Sequence
from typing import NamedTuple

from reorderlab.base.digests import content_digest
from reorderlab.base.errors import UserError
from reorderlab.corpus.alignment.matching import match
from reorderlab.encoder.encoding import Encoded, Encoder
from reorderlab.evaluation.order_errors.classifier import SHIPPED, Classifier
from reorderlab.evaluation.order_errors.weighing import OrderError, weigh

__all__ = ["ErrorFinder", "Line", "OrderError", "classifier_signature", "fits"]


class Line(NamedTuple):
    """A line's words as they were given to the encoder, and their vectors."""

    words: Sequence[str]
    encoded: Encoded


class ErrorFinder:
    """Finds errors with the shipped classifier, or with one that was trained for `encoder`."""

    def __init__(self, encoder: Encoder, classifier: Classifier | None = None) -> None:
        self._classifier = classifier or Classifier.read()
        if not self._classifier.reads(encoder):
            raise UserError(
                f"The classifier of order errors needs the encoder {self._classifier.encoder}, "
                f"not {encoder.signature}."
            )

    def find(self, lines: Sequence[tuple[Line, Sequence[Line]]]) -> list[list[OrderError]]:
        """The errors of each output, from left to right. Each needs at least one reference."""
        return [
            weigh(
                output.words,
                self._classifier.seams(output.encoded),
                [match(output.encoded, line.encoded, precise=True) for line in references],
            )
            for output, references in lines
        ]


def classifier_signature() -> str:
    """A short digest of the shipped classifier."""
    return content_digest(SHIPPED)[:8]


def fits(encoder: Encoder) -> bool:
    """Whether the shipped classifier reads the vectors of this encoder."""
    return Classifier.read().reads(encoder)
