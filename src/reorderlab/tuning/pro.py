"""Pairwise ranking optimisation (Hopkins and May 2011)."""

import numpy as np

from reorderlab import _core
from reorderlab.tuning.mert import with_best_length
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.weights import Weights, normalized

# The paper's numbers of pairs that are drawn for a sentence, and kept.
DRAWS, KEPT = 5000, 50


def pro(problem: Problem) -> Weights:
    """Better weights for the pool: towards those that tell better candidates from worse ones."""
    from sklearn.linear_model import LogisticRegression

    pool, weights, tuned, settings, random, _, _ = problem
    seed = int(random.integers(2**63))
    pairs = _core.sample_pairs(pool.compile(), weights.tolist(), DRAWS, KEPT, seed)
    if not pairs:
        return weights
    better, worse = np.transpose(pairs)
    differences = (pool.features[better] - pool.features[worse])[:, tuned].astype(float)
    classifier = LogisticRegression(fit_intercept=False, solver="newton-cholesky")
    classifier.fit(np.vstack([differences, -differences]), np.repeat([True, False], len(pairs)))
    found = weights.copy()
    found[tuned] = classifier.coef_[0]
    if not found[tuned].any():
        return weights
    # Pairs show whether the output should grow, but not by how much.
    found, step = with_best_length(pool, normalized(found, tuned), tuned), settings.pro_step
    return normalized(step * found + (1 - step) * weights, tuned)
