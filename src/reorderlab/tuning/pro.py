"""Pairwise ranking optimisation (Hopkins and May 2011)."""

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.tuning.pool import Pool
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
    found, step = _with_best_length(pool, normalized(found, tuned), tuned), settings.pro_step
    return normalized(step * found + (1 - step) * weights, tuned)


def _with_best_length(pool: Pool, weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """Pairs show whether the output should grow, but not by how much. A line search finds that."""
    features = pool.centred_features()
    covariances = np.abs(pool.statistics[:, 4] @ features)
    word_penalty = np.argmax(tuned * covariances / (features.std(axis=0) + 1e-6))
    axis = np.eye(len(weights))[word_penalty]
    ((found, _),) = _core.climb(pool.compile(), [weights.tolist()], [axis.tolist()], 0, 1)
    return normalized(np.array(found), tuned)
