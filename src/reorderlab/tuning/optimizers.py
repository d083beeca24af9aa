"""Choosing among the optimisers."""

import logging
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reorderlab.config.systems import Tuning
from reorderlab.tuning.mert import mert
from reorderlab.tuning.mira import mira
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.pro import pro
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

Optimizer = Callable[[Pool, Weights, NDArray[np.bool_], Tuning, np.random.Generator, int], Weights]

MOST_FEATURES_FOR_MERT = 30
OPTIMIZERS: dict[str, Optimizer] = {"mert": mert, "mira": mira, "pro": pro}


def choose_optimizer(settings: Tuning, feature_count: int) -> Optimizer:
    name = settings.optimizer or ("mira" if feature_count > MOST_FEATURES_FOR_MERT else "mert")
    logger.info("tuning %d features with %s", feature_count, name.upper())
    return OPTIMIZERS[name]
