"""Batch k-best MIRA (Cherry and Foster 2012), for systems with many features."""

import numpy as np

from reorderlab import _core
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.weights import Weights, normalized

# MIRA's margins are in words of BLEU, so the weights' scale matters. This is their total size.
SCALE = 10.0
# The most that a weight moves in one step, for each unit of difference in its feature.
STEP = 0.001
# Few, so that the weights stay where the lists are informative.
EPOCHS = 8


def mira(problem: Problem) -> Weights:
    """Better weights for the pool: the mean of those after each sentence."""
    pool, weights, tuned, _, random, _, _ = problem
    sentences = len(pool.starts) - 1
    visits = np.concatenate([random.permutation(sentences) for _ in range(EPOCHS)])
    scaled, rates = SCALE * weights, STEP * tuned
    found = np.array(_core.mira(pool.compile(), scaled.tolist(), rates.tolist(), visits.tolist()))
    return normalized(np.where(tuned, found, weights), tuned)
