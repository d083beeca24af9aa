"""Minimum risk training (Smith and Eisner 2006), the default optimiser."""

import numpy as np

from reorderlab import _core
from reorderlab.tuning.expected_bleu import maximize_expected_bleu
from reorderlab.tuning.mert import PULL
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.weights import Weights, normalized

# On natural text, line searches gain about one point on the lists by fitting their noise.
CLEAR_GAIN = 3.0


def min_risk(problem: Problem) -> Weights:
    """Better weights for the pool, which stray from the run's start only where that pays.

    In very regular text, many sentences tip at the same weights, and a softmax blurs that edge. So
    line searches from its optimum take over if they gain far more than noise would.
    """
    pool, weights, tuned, settings, _, threads, start = problem
    smooth = maximize_expected_bleu(pool, weights, tuned, start, n_best=settings.n_best)
    smooth = normalized(smooth, tuned)
    axes = np.eye(len(weights))[tuned].tolist()
    ((found, objective),) = _core.climb(pool.compile(), [smooth.tolist()], axes, PULL, threads)
    is_clear = 100 * objective > pool.objective_under(smooth) + CLEAR_GAIN
    return normalized(np.array(found), tuned) if is_clear else smooth
