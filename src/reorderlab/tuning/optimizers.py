"""Choosing among the optimisers."""

import logging
from collections.abc import Callable

from reorderlab.tuning.mert import mert
from reorderlab.tuning.min_risk import min_risk
from reorderlab.tuning.mira import mira
from reorderlab.tuning.pro import pro
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)


Optimizer = Callable[[Problem], Weights]
"""Finds weights near the problem's own that do better on its pool."""

# Beyond this, line searches are slow and fit the dev set's noise.
MOST_FEATURES_FOR_MERT = 30
OPTIMIZERS: dict[str, Optimizer] = {"min-risk": min_risk, "mert": mert, "mira": mira, "pro": pro}


def choose_optimizer(settings: Tuning, feature_count: int) -> Optimizer:
    name = settings.optimizer or "min-risk"
    if name == "mert" and feature_count > MOST_FEATURES_FOR_MERT:
        logger.warning("MERT is unreliable with %d features: try `min-risk`", feature_count)
    logger.info("tuning %d features with %s", feature_count, name.upper())
    return OPTIMIZERS[name]
