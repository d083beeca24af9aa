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
# A run has converged when a step is this short, by `Spread.distance`. Few translations change then.
SHORTEST_STEP = 0.02
# The same holds when an iteration adds less than this share to the pool.
LEAST_GROWTH = 0.01
# Some optimisers never come to rest. They stop when their steps are short, and so many iterations
# have added less than this to the objective.
SHORT_STEP, PATIENCE, LEAST_GAIN = 0.08, 5, 0.05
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
    last = history[-1]
    if not last.is_settled or _gain_of_last(history, 1) > STILL_RISING:
        return False
    has_stalled = len(history) > PATIENCE and _gain_of_last(history, PATIENCE) < LEAST_GAIN
    has_grown = last.candidates >= (1 + LEAST_GROWTH) * history[-2].candidates
    return has_stalled or not has_grown or last.step < SHORTEST_STEP


def _gain_of_last(history: Sequence[Round], count: int) -> float:
    objectives = [done.objective for done in history]
    return max(objectives) - max(objectives[:-count])
