"""A smooth stand-in for BLEU, whose optimum a gradient can find (Smith and Eisner 2006)."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

# What weights of total size 1 are multiplied by before the softmax.
SHARPNESS = 20.0
# The cost in log BLEU of moving by a distance of 1, which keeps to where the lists are informative.
PULL = 3.0
STEPS = 25
# The brevity penalty has a corner at the optimum, where a gradient search would stall.
BREVITY_SOFTNESS = 0.005
TYPICAL_BLEU = 0.3


def maximize_expected_bleu(pool: Pool, weights: Weights, tuned: NDArray[np.bool_]) -> Weights:
    """Near `weights`, the highest objective of the statistics expected under a softmax."""
    starts, sizes = pool.starts[:-1], np.diff(pool.starts)
    statistics = pool.statistics.astype(np.float32)

    def loss(point: Weights) -> tuple[float, Weights]:
        scores = pool.features @ (SHARPNESS * point).astype(np.float32)
        shares = np.exp(
            np.maximum(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes), -40)
        )
        shares /= np.repeat(np.add.reduceat(shares, starts), sizes)
        value, slopes = _log_objective(shares @ statistics)
        gains = statistics @ slopes.astype(np.float32)
        gains -= np.repeat(np.add.reduceat(shares * gains, starts), sizes)
        gradient = SHARPNESS * ((shares * gains) @ pool.features) * tuned
        moved = point - weights
        return float(PULL * moved @ moved) - value, 2 * PULL * moved - gradient

    found = minimize(loss, weights, jac=True, method="L-BFGS-B", options={"maxfun": STEPS})
    return np.asarray(found.x)


def _log_objective(totals: NDArray[np.float32]) -> tuple[float, Weights]:
    """Log BLEU, or the like for BLEU less TER, and its derivative by each statistic."""
    counts = totals.astype(float) + 0.1
    matches, ngrams, length, wanted = counts[:4], counts[4:8], counts[4], counts[8]
    slopes = np.concatenate([0.25 / matches, -0.25 / ngrams, [0, 0, 0]])
    shortfall = (wanted / length - 1) / BREVITY_SOFTNESS
    slopes[[4, 8]] += expit(shortfall) * np.array([wanted / length**2, -1 / length])
    log_bleu = np.log(matches / ngrams).mean() - BREVITY_SOFTNESS * np.logaddexp(0, shortfall)
    if not totals[-1]:
        return log_bleu, slopes
    # BLEU - TER can be negative, so a typical BLEU sets the scale in place of a logarithm.
    slopes *= np.exp(log_bleu)
    slopes[-2] = -1 / counts[-1]
    return (np.exp(log_bleu) - counts[-2] / counts[-1]) / TYPICAL_BLEU, slopes / TYPICAL_BLEU
