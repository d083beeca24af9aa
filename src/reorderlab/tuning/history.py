"""What each iteration of a run reached."""

import logging
from typing import NamedTuple

from reorderlab.tuning.checkpoints import Iteration
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)


class Round(NamedTuple):
    """A row of the history, and its weights."""

    iteration: int
    bleu: float
    candidates: int
    objective: float
    length_ratio: float
    step: float
    halvings: int
    beam: int
    promise: float | None
    converged: int
    weights: Weights

    @classmethod
    def of(
        cls,
        number: int,
        done: Iteration,
        pool: Pool,
        step: float,
        promise: float | None,
        converged: bool,
    ) -> "Round":
        weights, lists, beam, halvings = done
        objective, bleu = lists.first_scores()
        totals = lists.statistics[lists.starts[:-1]].sum(axis=0)
        logger.info("iteration %d: dev BLEU %.2f, %d candidates", number, bleu, pool.size)
        ratio = float(totals[4] / max(totals[8], 1))
        scores = bleu, pool.size, objective, ratio
        return cls(number, *scores, step, halvings, beam, promise, int(converged), weights)

    def cells(self) -> list[str]:
        cells = ("" if cell is None else cell for cell in self[:-1])
        return [f"{cell:.4f}" if isinstance(cell, float) else str(cell) for cell in cells]


HISTORY_COLUMNS = list(Round._fields[:-1])
