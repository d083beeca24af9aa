"""Weight vectors, as the tuners handle them."""

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.float64]


def normalized(weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """Scaled so that the tuned weights' sizes add up to 1."""
    return np.where(tuned, weights / np.abs(weights[tuned]).sum(), weights)
