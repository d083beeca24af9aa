"""What each iteration of a run reached, and when the run has converged."""

import logging
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reorderlab.tuning.checkpoints import Iteration
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

HISTORY_COLUMNS = [
    "iteration",
    "bleu",
    "candidates",
    "objective",
    "length_ratio",
    "step",
    "halvings",
    "beam",
    "converged",
]
# Few translations change in a step shorter than this, by `Spread.distance`.
SHORT_STEP = 0.08
# No run stops while an iteration adds more than this.
STILL_RISING = 0.1


class Round(NamedTuple):
    iteration: int
    bleu: float
    candidates: int
    objective: float
    length_ratio: float
    step: float
    halvings: int
    beam: int
    weights: Weights

    @classmethod
    def of(cls, number: int, iteration: Iteration, pool: Pool, step: float) -> "Round":
        weights, lists, beam, halvings, _ = iteration
        objective, bleu = lists.first_scores()
        totals = lists.statistics[lists.starts[:-1]].sum(axis=0)
        logger.info("iteration %d: dev BLEU %.2f, %d candidates", number, bleu, pool.size)
        ratio = float(totals[4] / max(totals[8], 1))
        return cls(number, bleu, pool.size, objective, ratio, float(step), halvings, beam, weights)

    @property
    def is_settled(self) -> bool:
        """Whether a short step led here. One that was halved is short for another reason."""
        return self.iteration > 1 and self.step < SHORT_STEP and not self.halvings


def history_rows(history: Sequence[Round]) -> Iterator[list[str]]:
    """Under HISTORY_COLUMNS."""
    for count, done in enumerate(history, 1):
        cells = [*done[:-1], int(has_converged(history[:count]))]
        yield [f"{cell:.4f}" if isinstance(cell, float) else str(cell) for cell in cells]


def has_converged(history: Sequence[Round]) -> bool:
    """Whether the last two steps were short, and the second gained next to nothing."""
    *earlier, last = history
    return (
        all(done.is_settled for done in history[-2:])
        and last.objective <= max(done.objective for done in earlier) + STILL_RISING
    )
