"""Pairwise ranking optimisation (Hopkins and May 2011)."""

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.weights import Weights, normalized

# The paper's numbers of pairs that are drawn for a sentence, and kept.
DRAWS, KEPT = 5000, 50


def pro(
    pool: Pool,
    weights: Weights,
    tuned: NDArray[np.bool_],
    settings: Tuning,
    random: np.random.Generator,
    threads: int,
    start: Weights | None = None,
) -> Weights:
    """Better weights for `pool`: towards those that tell better candidates from worse ones."""
    from sklearn.linear_model import LogisticRegression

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
    step = settings.pro_step
    return normalized(step * normalized(found, tuned) + (1 - step) * weights, tuned)
