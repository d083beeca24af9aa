"""Tuning on lists that cannot be decoded anew, as for reranking.

A good system's few candidates differ mostly by chance, and free weights fit that chance. So they
are drawn towards the given order, as strongly as cross-validation asks.
"""

import logging
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.evaluation.comparison import Comparison, compare
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.statistics import Statistics, bleu
from reorderlab.tuning.expected_bleu import maximize_expected_bleu
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

# From weights that hardly leave the given order to almost free ones.
SHRINKAGES = (3000, 1000, 300, 100, 30, 10, 3)
# Here every feature has a spread of 1, and a sharper softmax would see only the best candidates.
SHARPNESS = 3.0
# Each fit then sees most of the sentences, and there are few fits.
FOLDS = 5
# Enough for a standard error.
SAMPLES = 500
# A feature that varies less than this within the lists is rounding noise.
LEAST_SPREAD = 1e-6


class TunedOnLists(NamedTuple):
    weights: Weights
    given_bleu: float
    gain: Comparison
    """The gain in BLEU on sentences that chose neither the weights nor their shrinkage."""


def tune_on_lists(pool: Pool, start: Weights, seed: int) -> Weights:
    """Find weights that beat the order of `start`, by the objective of the pool's statistics."""
    weights, given_bleu, gain = cross_validate(pool, start, seed)
    logger.info(
        "BLEU on these lists: %.2f as given. Cross-validated gain: %+.2f (95%% interval %+.2f to "
        "%+.2f)",
        *(given_bleu, gain.gain, *gain.interval),
    )
    if np.array_equal(weights, start):
        logger.info("that is no clear gain, so the weights keep the given order")
    return weights


def cross_validate(pool: Pool, start: Weights, seed: int) -> TunedOnLists:
    given = pool.statistics[pool.winners(start)].astype(float)
    given_bleu = float(bleu(given.sum(axis=0)))
    # Other systems' scores come on any scale, and the optimiser assumes ours.
    centred = pool.centred_features()
    spreads = centred.std(axis=0)
    tuned = spreads > LEAST_SPREAD
    scales = np.where(tuned, spreads, 1)
    scaled = pool._replace(features=(centred * tuned / scales).astype(np.float32))
    prior = start * tuned * scales
    if pool.sentence_count < FOLDS or not prior.any():
        return TunedOnLists(start, given_bleu, Comparison(0, 0, 1))

    folds = np.random.default_rng(seed).permutation(pool.sentence_count) % FOLDS
    # By shrinkage and sentence: the statistics of what weights from the other folds choose.
    chosen = np.tile(given, (1 + len(SHRINKAGES), 1, 1))
    for fold in range(FOLDS):
        training, held_out = scaled.of_sentences(folds != fold), scaled.of_sentences(folds == fold)
        for strength, weights in enumerate(_path(training, prior, tuned), 1):
            chosen[strength, folds == fold] = held_out.statistics[held_out.winners(weights)]
    # The best of several results flatters, so each fold is scored with the other folds' choice.
    reranked = given.copy()
    for fold in range(FOLDS):
        strength = _choose(chosen[:, folds != fold], seed)
        reranked[folds == fold] = chosen[strength, folds == fold]
    found = _compared(reranked, given, seed)
    strength = _choose(chosen, seed) if found.gain > found.standard_error else 0
    final = [*_path(scaled, prior, tuned)][strength - 1] / scales if strength else start
    gain = compare(reranked[None], given[None], bleu, Resampling((), SAMPLES, seed))
    return TunedOnLists(final, given_bleu, gain)


def _path(pool: Pool, prior: Weights, tuned: NDArray[np.bool_]) -> Iterator[Weights]:
    weights = prior
    for shrinkage in SHRINKAGES:
        weights = maximize_expected_bleu(pool, weights, tuned, prior, shrinkage, SHARPNESS)
        yield weights


def _choose(chosen: Statistics, seed: int) -> int:
    """The strongest shrinkage that is within one standard error of the best (Breiman's rule)."""
    best = chosen[_objective(chosen.sum(axis=1)).argmax()]
    shortfalls = (_compared(best, statistics, seed) for statistics in chosen)
    return next(i for i, found in enumerate(shortfalls) if found.gain <= found.standard_error)


def _objective(totals: Statistics) -> NDArray[np.float64]:
    """The core's, for many rows. TER's statistics come last, and are 0 unless it is part of it."""
    edits = totals[..., -2] + np.maximum(totals[..., 8] - totals[..., 4], 0)
    return bleu(totals) - 100 * (totals[..., -1] > 0) * edits / np.maximum(totals[..., -1], 1)


def _compared(first: Statistics, second: Statistics, seed: int) -> Comparison:
    """Sentence by sentence, as the folds are drawn."""
    resampling = Resampling(range(len(first)), SAMPLES, seed)
    return compare(first[None], second[None], _objective, resampling)
