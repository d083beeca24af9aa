"""A smooth stand-in for BLEU, whose optimum a gradient can find (Smith and Eisner 2006)."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

from reorderlab.tuning.pool import Pool
from reorderlab.tuning.spread import Spread
from reorderlab.tuning.weights import Weights

# What weights of total size 1 are multiplied by before the softmax. Twice this fits the dev set
# better and new text worse.
SHARPNESS = 10.0
# The cost in log BLEU of a step of length 1, which keeps to where the lists are informative.
PULL = 0.02
# The cost of the distance from a run's start, times the sentences: more text earns more freedom.
SHRINKAGE = 30.0
# The most evaluations of the gradient. About ten are usual.
STEPS = 40
# The brevity penalty has a corner at the optimum, where a gradient search would stall.
BREVITY_SOFTNESS = 0.005
# Gives BLEU - TER about the slope of log BLEU, so that the same costs fit both.
TYPICAL_BLEU = 0.3


def maximize_expected_bleu(
    pool: Pool,
    weights: Weights,
    tuned: NDArray[np.bool_],
    prior: Weights | None = None,
    shrinkage: float = SHRINKAGE,
    sharpness: float = SHARPNESS,
    leading: Pool | None = None,
) -> Weights:
    """Near `weights` and `prior`, the highest objective of the statistics that a softmax expects.

    Only the weights' direction counts, or the search would gain just by sharpening the softmax.

    Nearness is measured on the `leading` candidates, if given. The others come from earlier
    weights. A feature that those got wrong varies widely among them, so its weight would be the
    dearest to correct.
    """
    spread = Spread(leading or pool, tuned)
    size = spread.size(weights)
    expectation = _Expectation(
        pool, tuned, weights / size, sharpness * size / np.abs(weights[tuned]).sum()
    )
    origin = weights[tuned] / size
    centre = origin if prior is None else prior[tuned] / spread.size(prior)
    ridge = 0 if prior is None else shrinkage / pool.sentence_count * spread.variances
    # In these coordinates all directions are about equally steep, so few steps are needed.
    basis = np.linalg.inv(np.linalg.cholesky(spread.covariance)).T

    def loss(step: Weights) -> tuple[float, Weights]:
        point = origin + basis @ step
        length = np.sqrt(point @ spread.covariance @ point)
        direction = point / length
        value, gradient = expectation(direction)
        value -= float(ridge * (direction - centre) @ (direction - centre))
        gradient -= 2 * ridge * (direction - centre)
        gradient = (gradient - spread.covariance @ direction * (direction @ gradient)) / length
        # In percent, which suits the search's tolerances.
        return 100 * (float(PULL * step @ step) - value), 100 * (
            2 * PULL * step - basis.T @ gradient
        )

    options = {"maxfun": STEPS, "ftol": 1e-6}
    found = minimize(loss, np.zeros(len(origin)), jac=True, method="L-BFGS-B", options=options)
    better = weights.copy()
    better[tuned] += size * basis @ found.x
    return better


class _Expectation:
    """The log objective under a softmax, and its gradient by the tuned weights."""

    def __init__(
        self, pool: Pool, tuned: NDArray[np.bool_], weights: Weights, sharpness: float
    ) -> None:
        self._sharpness = float(sharpness)
        self._starts, self._sizes = pool.starts[:-1], np.diff(pool.starts)
        self._features = pool.centred_features()[:, tuned]
        self._statistics = pool.statistics.astype(float)
        self._fixed_scores = pool.features[:, ~tuned] @ weights[~tuned]
        # The softmax's output is not as long as the best candidates', which the decoder will give.
        expected = self._shares(weights[tuned]) @ self._statistics
        best = pool.statistics[pool.winners(weights)].sum(axis=0)
        has_words = best[4] and best[8]
        self._length_bias = (best[8] / best[4]) / (expected[8] / expected[4]) if has_words else 1

    def __call__(self, weights: Weights) -> tuple[float, Weights]:
        shares, corrections = self._shares(weights), np.ones(self._statistics.shape[1])
        corrections[8] = self._length_bias
        value, slopes = _log_objective(shares @ self._statistics * corrections)
        gains = self._statistics @ (slopes * corrections)
        gains -= self._by_sentence(np.add, shares * gains)
        return value, self._sharpness * ((shares * gains) @ self._features)

    def _shares(self, weights: Weights) -> NDArray[np.float64]:
        scores = self._sharpness * (self._features @ weights + self._fixed_scores)
        # Smaller shares would be denormal numbers, which are slow.
        shares = np.exp(np.maximum(scores - self._by_sentence(np.maximum, scores), -40))
        return np.asarray(shares / self._by_sentence(np.add, shares))

    def _by_sentence(self, operation: np.ufunc, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """Reduce each sentence's values, and repeat the result for each of its candidates."""
        return np.repeat(operation.reduceat(values, self._starts), self._sizes)


def _log_objective(totals: NDArray[np.float64]) -> tuple[float, Weights]:
    """Log BLEU, or the like for BLEU less TER, and its derivative by each statistic."""
    counts = totals + 0.1
    matches, ngrams, length, wanted = counts[:4], counts[4:8], counts[4], counts[8]
    slopes = np.concatenate([0.25 / matches, -0.25 / ngrams, [0, 0, 0]])
    shortfall = (wanted / length - 1) / BREVITY_SOFTNESS
    brevity = BREVITY_SOFTNESS * np.logaddexp(0, shortfall)
    brevity_slopes = np.zeros(len(totals))
    brevity_slopes[[4, 8]] = expit(shortfall) * np.array([-wanted / length**2, 1 / length])
    log_bleu, slopes = np.log(matches / ngrams).mean() - brevity, slopes - brevity_slopes
    if not totals[-1]:
        return log_bleu, slopes
    # BLEU - TER can be negative, so a typical BLEU sets the scale in place of a logarithm. As in
    # the core's objective, missing words count as edits.
    slopes = np.exp(log_bleu) * slopes - brevity_slopes
    slopes[-2] = -1 / counts[-1]
    value = np.exp(log_bleu) - counts[-2] / counts[-1] - brevity
    return value / TYPICAL_BLEU, slopes / TYPICAL_BLEU
