"""The config's `tuning`."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.base.settings import Section


class Tuning(Section):
    optimizer: Literal["min-risk", "mert", "mira", "pro"] | None = None
    """`min-risk`, `mert`, `mira` or `pro`. If not given: `min-risk`."""
    objective: Literal["bleu", "bleu-ter"] = "bleu"
    """What the optimiser raises: BLEU, or BLEU less TER."""
    runs: PositiveInt = 3
    """Tuning runs, each from its own random weights. Results are averaged over them."""
    iterations: PositiveInt = 25
    """The most times that a run decodes the dev set."""
    stop_early: bool = True
    """Whether a run ends as soon as it has converged."""
    n_best: PositiveInt = 100
    """Translations of each sentence that an iteration adds."""
    restarts: NonNegativeInt = 3
    """MERT's random starting points in each iteration."""
    pro_step: Annotated[float, Field(gt=0, le=1)] = 0.5
    """How much of the way to its classifier's weights PRO moves in each iteration. Hopkins and May
    take 0.1, which needs many more iterations."""
