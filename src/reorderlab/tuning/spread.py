"""Measuring weights by what they do to the lists, whatever the features' units."""

import numpy as np
from numpy.typing import NDArray

from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

# Features are counts and log-probabilities. One that the lists hardly vary is measured as if it
# varied this much, or its weight could take any size for free.
LEAST_VARIANCE = 0.1
# Features that cancel out in the lists may not do so in a new search. So this share of their
# variance counts as if they were independent.
INDEPENDENT_SHARE = 0.1


class Spread:
    """How the tuned features vary among each sentence's candidates."""

    def __init__(self, pool: Pool, tuned: NDArray[np.bool_]) -> None:
        self.tuned = tuned
        centred = pool.centred_features()[:, tuned]
        covariance = centred.T @ centred / pool.size
        self.variances = np.diag(covariance) + LEAST_VARIANCE
        self.covariance = covariance + INDEPENDENT_SHARE * np.diag(self.variances)

    def size(self, weights: Weights) -> float:
        """The weights' size, which is about the standard deviation of a sentence's scores."""
        return float(np.sqrt(weights[self.tuned] @ self.covariance @ weights[self.tuned]))

    def distance(self, first: Weights, second: Weights) -> float:
        """The distance, from 0 for weights that rank alike to 2 for those that rank in reverse."""
        return self.size(second / self.size(second) - first / self.size(first))
