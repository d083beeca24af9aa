"""What an optimiser is given in each iteration."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.tuning.pool import Pool
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.weights import Weights


class Problem(NamedTuple):
    pool: Pool
    weights: Weights
    tuned: NDArray[np.bool_]
    settings: Tuning
    random: np.random.Generator
    threads: int = 1
    start: Weights | None = None
    """The weights that the run began with."""
