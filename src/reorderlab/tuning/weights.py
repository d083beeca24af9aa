"""Weight vectors, as the tuners handle them."""

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.float64]

# The standard deviation of the logarithm of what a starting weight is multiplied by. More than
# this costs BLEU, and with less the runs would hardly differ.
START_SPREAD = 0.4


def normalized(weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """Scaled so that the tuned weights' sizes add up to 1."""
    return np.where(tuned, weights / np.abs(weights[tuned]).sum(), weights)


def random_start(usual: Weights, tuned: NDArray[np.bool_], random: np.random.Generator) -> Weights:
    """The usual starting weights are guesses, so each run makes its own. Signs are kept."""
    factors = np.exp(START_SPREAD * random.standard_normal(len(usual)))
    return normalized(np.where(tuned, usual * factors, usual), tuned)
