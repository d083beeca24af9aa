"""Minimum error rate training (Och 2003), along the axes and random directions."""

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.tuning.expected_bleu import maximize_expected_bleu
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.weights import Weights, normalized

# The axes alone miss gains that need two weights to move together (Cer et al. 2008).
RANDOM_DIRECTIONS = 10
# How far restarts stray, against the mean size of a weight.
RESTART_SPREAD = 0.3
# The share of BLEU that it costs to move the weights by a distance of 1.
PULL = 10.0


def mert(problem: Problem) -> Weights:
    """Better weights for the pool.

    BLEU is full of narrow peaks that new text does not have. So the line searches start around a
    smooth optimum, and their results are averaged.
    """
    pool, weights, tuned, settings, random, threads, start = problem

    def noise(count: int) -> Weights:
        return random.standard_normal((count, len(weights))) * tuned

    leading = pool.leading(weights, settings.n_best)
    smooth = normalized(maximize_expected_bleu(pool, weights, tuned, start, leading=leading), tuned)
    starts = np.vstack([smooth, smooth + RESTART_SPREAD / tuned.sum() * noise(settings.restarts)])
    directions = np.vstack([np.eye(len(weights))[tuned], noise(RANDOM_DIRECTIONS)])
    optima = _core.climb(
        pool.compile(), starts.tolist(), random.permutation(directions).tolist(), PULL, threads
    )
    mean = np.mean([normalized(np.array(found), tuned) for found, _ in optima], 0)
    return normalized(mean, tuned)


def with_best_length(pool: Pool, weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """The weights after a line search for the word penalty alone."""
    features = pool.centred_features()
    covariances = np.abs(pool.statistics[:, 4] @ features)
    word_penalty = np.argmax(tuned * covariances / (features.std(axis=0) + 1e-6))
    axis = np.eye(len(weights))[word_penalty]
    ((found, _),) = _core.climb(pool.compile(), [weights.tolist()], [axis.tolist()], 0, 1)
    return normalized(np.array(found), tuned)
