"""Metrics as sums over sentences, so that any sample of a test set can be scored.

Statistics are arrays indexed by [run, sentence, statistic].
"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.files import read_json

Statistics = NDArray[np.float64]
Metric = Callable[[Statistics], NDArray[np.float64]]
"""Scores many rows of summed statistics at once."""


def read_statistics(measurements: Path, metric: str = "bleu") -> Statistics:
    """From the file that `metrics.evaluate` wrote."""
    return np.array([run[f"{metric}_statistics"] for run in read_json(measurements)], float)


def bleu(totals: Statistics) -> NDArray[np.float64]:
    """sacreBLEU's BLEU, from four orders' matches and n-grams, and the references' length."""
    matches, ngrams, wanted = totals[..., :4], totals[..., 4:8], totals[..., 8]
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    precision = np.prod(smoothed / np.maximum(ngrams, 1), axis=-1) ** 0.25
    brevity = np.exp(np.minimum(0, 1 - wanted / np.maximum(ngrams[..., 0], 1)))
    return np.where((matches[..., 0] > 0) & (ngrams[..., 3] > 0), 100 * brevity * precision, 0)


def length_ratio(totals: Statistics) -> NDArray[np.float64]:
    """From BLEU's statistics: the output's words for each word of the references."""
    return totals[..., 4] / np.maximum(totals[..., 8], 1)


def percentage(totals: Statistics) -> NDArray[np.float64]:
    """From an amount and its base: TER's edits and words, or RIBES's scores and sentences."""
    amount, base = totals[..., 0], totals[..., 1]
    shares = np.array(amount > 0, float)
    np.divide(amount, base, out=shares, where=base > 0)
    return 100 * shares


TESTED_METRICS: dict[str, Metric] = {"bleu": bleu, "ter": percentage, "ribes": percentage}
