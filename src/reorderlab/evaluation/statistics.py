"""Scores from summed statistics, for many samples of a test set at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Statistics = NDArray[np.float64]
"""Indexed by [run, line, statistic], or by the last of these."""
Score = Callable[[Statistics], NDArray[np.float64]]


def bleu(totals: Statistics) -> NDArray[np.float64]:
    """sacreBLEU's BLEU, from four orders' matches and n-grams, and the references' length."""
    matches, ngrams, wanted = totals[..., :4], totals[..., 4:8], totals[..., 8]
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    precision = np.prod(smoothed / np.maximum(ngrams, 1), axis=-1) ** 0.25
    brevity = np.exp(np.minimum(0, 1 - wanted / np.maximum(ngrams[..., 0], 1)))
    return np.where((matches[..., 0] > 0) & (ngrams[..., 3] > 0), 100 * brevity * precision, 0)


def length_ratio(totals: Statistics) -> NDArray[np.float64]:
    """The output's words for each word of the references, from BLEU's statistics."""
    return totals[..., 4] / np.maximum(totals[..., 8], 1)


def percentage(totals: Statistics) -> NDArray[np.float64]:
    """An amount in percent of its base, such as TER's edits and words."""
    amount, base = totals[..., 0], totals[..., 1]
    shares = np.array(amount > 0, float)
    np.divide(amount, base, out=shares, where=base > 0)
    return 100 * shares


def per_thousand(totals: Statistics) -> NDArray[np.float64]:
    return 10 * percentage(totals)
