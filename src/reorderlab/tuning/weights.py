"""Weight vectors, as the tuners handle them."""

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.float64]

# The standard deviation of the logarithm of what a starting weight is multiplied by. More than
# this costs BLEU, and with less the runs would hardly differ.
START_SPREAD = 0.4
# BLAS's last digits depend on the processor, and each iteration would widen the difference.
DECIMALS = 6


def normalized(weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """The weights, scaled so that the tuned ones' sizes add up to 1."""
    return np.where(tuned, weights / np.abs(weights[tuned]).sum(), weights)


def rounded(weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """The normalised weights, without the digits in which processors differ."""
    return normalized(normalized(weights, tuned).round(DECIMALS), tuned)


def weighted_sums(features: NDArray[np.float32], weights: Weights) -> NDArray[np.float64]:
    """Each row's score. Equal rows get equal scores, which BLAS does not promise."""
    return np.asarray(np.einsum("ij,j->i", features, weights))


def random_start(usual: Weights, tuned: NDArray[np.bool_], random: np.random.Generator) -> Weights:
    """A run's own starting weights, near the usual ones and with their signs."""
    factors = np.exp(START_SPREAD * random.standard_normal(len(usual)))
    return rounded(np.where(tuned, usual * factors, usual), tuned)
