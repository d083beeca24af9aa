"""Whether a difference in BLEU is more than chance.

Statistics are arrays indexed by [run, sentence, statistic], and a system's score is the mean of
its runs' BLEU.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.files import read_json

Statistics = NDArray[np.float64]

_SAMPLES_AT_ONCE = 500
_STOCK = 50_000


def read_statistics(measurements: Path) -> Statistics:
    """From the file that `metrics.evaluate` wrote."""
    return np.array([run["bleu_statistics"] for run in read_json(measurements)], float)


def bleu(totals: Statistics) -> NDArray[np.float64]:
    """sacreBLEU's BLEU, for many rows of summed statistics at once."""
    matches, ngrams, wanted = totals[..., :4], totals[..., 4:8], totals[..., 8]
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    precision = np.prod(smoothed / np.maximum(ngrams, 1), axis=-1) ** 0.25
    brevity = np.exp(np.minimum(0, 1 - wanted / np.maximum(ngrams[..., 0], 1)))
    return np.where((matches[..., 0] > 0) & (ngrams[..., 3] > 0), 100 * brevity * precision, 0)


def resampled(statistics: Statistics, samples: int, seed: int) -> NDArray[np.float64]:
    """BLEU by [run, sample] on test sets drawn with replacement. One seed draws the same sets."""
    random, size = np.random.default_rng(seed), statistics.shape[1]
    draws = (random.multinomial(size, np.full(size, 1 / size), count) for count in _chunks(samples))
    return np.hstack([bleu(uses @ statistics) for uses in draws])


class Bootstrap(NamedTuple):
    p_value: float
    low: float
    high: float


def paired_bootstrap(system: NDArray[np.float64], baseline: NDArray[np.float64]) -> Bootstrap:
    """Koehn (2004), from `resampled`: how often the system fails to win, and a 95% interval."""
    gains = system.mean(axis=0) - baseline.mean(axis=0)
    low, high = np.percentile(gains, [2.5, 97.5])
    return Bootstrap((np.sum(gains <= 0) + 1) / (len(gains) + 1), low, high)


def approximate_randomization(
    system: Statistics, baseline: Statistics, trials: int, seed: int
) -> float:
    """Clark et al. (2011): the two-sided p-value of the difference between the runs' means.

    A trial deals each sentence's translations out anew among all runs of both systems.
    """
    both = np.concatenate([system, baseline])
    random, runs = np.random.default_rng(seed), len(both)

    def gap(totals: Statistics) -> NDArray[np.float64]:
        scores = bleu(totals)
        return np.asarray(abs(scores[: len(system)].mean(0) - scores[len(system) :].mean(0)))

    observed = gap(both.sum(axis=1))
    # Sentences on which all runs agree add the same to every trial.
    differs = (both != both[0]).any(axis=(0, 2))
    common = both[0, ~differs].sum(axis=0)
    rows = both[:, differs].astype(np.float32)
    as_large = 0
    for count in _chunks(trials):
        # Choosing from a stock of orders is many times quicker than shuffling for each sentence.
        stock = random.permuted(np.tile(np.arange(runs, dtype=np.int16), (_STOCK, 1)), axis=1)
        chosen = random.integers(_STOCK, size=(count, rows.shape[1]), dtype=np.int32)
        totals = np.tile(common, (runs, count, 1))
        for own, receivers in zip(rows, stock.T, strict=True):
            receiver = receivers.take(chosen)
            totals += [(receiver == run).astype(np.float32) @ own for run in range(runs)]
        as_large += int(np.sum(gap(totals) >= observed - 1e-9))
    return (as_large + 1) / (trials + 1)


def _chunks(total: int) -> Iterator[int]:
    return (min(_SAMPLES_AT_ONCE, total - done) for done in range(0, total, _SAMPLES_AT_ONCE))
