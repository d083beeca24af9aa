"""Tuning on lists that cannot be decoded anew, as for reranking."""

import logging

import numpy as np

from reorderlab.config.systems import Tuning
from reorderlab.tuning.optimizers import choose_optimizer
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

# The optimisers take short steps, since they expect new lists after each.
MOST_ROUNDS, PATIENCE = 20, 3


def tune_on_lists(pool: Pool, start: Weights, settings: Tuning, seed: int) -> Weights:
    """The best of `start` and of each round's weights."""
    # Other systems' scores come on any scale, and the optimisers' steps assume ours.
    centres = np.add.reduceat(pool.features, pool.starts[:-1]) / np.diff(pool.starts)[:, None]
    centred = pool.features - centres[pool.sentences]
    spreads = centred.std(axis=0)
    tuned = spreads > 1e-6
    if not tuned.any():
        return start
    scales = np.where(tuned, spreads, 1)
    scaled = pool._replace(features=(centred / scales).astype(np.float32))
    weights = np.where(tuned, start * scales, 0)
    weights = weights / np.abs(weights).sum() if weights.any() else tuned / tuned.sum()

    optimize, best, stalled = choose_optimizer(settings, len(start)), weights, 0
    for number in range(MOST_ROUNDS):
        weights = optimize(
            scaled, weights, tuned, settings, np.random.default_rng([seed, number]), 1
        )
        gains = scaled.best_first(weights).first_scores() > scaled.best_first(best).first_scores()
        best, stalled = (weights, 0) if gains else (best, stalled + 1)
        if stalled == PATIENCE:
            break
    bleus = (own.first_scores()[1] for own in (pool, scaled.best_first(best)))
    logger.info("BLEU on these lists: %.2f as given, %.2f reranked", *bleus)
    return np.asarray(best / scales)
