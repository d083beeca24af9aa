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
    leading = pool.leading(weights, settings.n_best)
    smooth = normalized(maximize_expected_bleu(pool, weights, tuned, start, leading=leading), tuned)
    axes = np.eye(len(weights))[tuned].tolist()
    ((found, _),) = _core.climb(leading.compile(), [smooth.tolist()], axes, PULL, threads)
    sharp = normalized(np.array(found), tuned)
    is_clear = pool.objective_under(sharp) > pool.objective_under(smooth) + CLEAR_GAIN
    return sharp if is_clear else smooth
