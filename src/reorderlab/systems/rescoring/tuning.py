"""Tuning the second pass on the dev set's lists."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path

import numpy as np

from reorderlab import _core
from reorderlab.base.files import read_json_lines
from reorderlab.systems.rescoring.choice import Chooser, by_risk
from reorderlab.systems.rescoring.lists import (
    LOG_PROBABILITY,
    PER_SUBWORD,
    WORDS,
    Candidates,
    read_lists,
)
from reorderlab.text.side import Side
from reorderlab.tuning.fixed_lists import tune_on_lists
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.weights import Weights

logger = logging.getLogger(__name__)

# The networks' weight beside the first pass's, whose sizes add up to 1.
NETWORK_WEIGHTS = (0.03, 0.1, 0.3, 1)
# For each word, against the networks' liking for short translations.
WORD_BONUSES = (0, 0.5, 1)
# In units of the usual spread of the best candidates' scores.
SHARPNESSES = (0.25, 0.5, 1, 2, 4)


def tune_rescoring(
    lists_file: Path,
    references: Path,
    target: Side,
    settings: Tuning,
    mbr: int | None,
    seed: int,
    output: Path,
) -> None:
    first_pass, lists = read_lists(lists_file)
    pairs = zip(lists, read_json_lines(references), strict=True)
    lists, wanted = map(
        list, zip(*((c, r) for c, r in pairs if any(c.texts) and any(r)), strict=True)
    )
    objective = Objective(wanted, target, settings.objective == "bleu-ter")
    pool = Pool(
        np.arange(len(lists), dtype=np.int32).repeat([len(texts) for texts, _ in lists]),
        np.concatenate([features for _, features in lists]),
        objective.statistics(texts for texts, _ in lists),
    )
    start = max(_simple_mixtures(first_pass), key=pool.objective_under)
    weights = tune_on_lists(pool, start, settings, seed)
    logger.info("dev objective after rescoring: %.2f", pool.objective_under(weights))
    chooser = Chooser(weights=dict(zip(first_pass, weights.tolist(), strict=True)), mbr=mbr)
    if mbr:
        sharpness = _best_sharpness(chooser, lists, pool, target)
        chooser = chooser.model_copy(update={"sharpness": sharpness})
    chooser.write(output)


def _simple_mixtures(first_pass: Mapping[str, float]) -> Iterator[Weights]:
    """Tuning is drawn towards the best of these, which have too few numbers to fit noise."""

    def mean_of(kind: str) -> Weights:
        # A reordering model's feature may have such a name too, but comes before the words.
        after_words = np.cumsum([name == WORDS for name in first_pass])
        chosen = after_words * [name.endswith(f":{kind}") for name in first_pass]
        return np.asarray(chosen / chosen.sum())

    tuned, words = np.array(list(first_pass.values())), np.array([n == WORDS for n in first_pass])
    yield mean_of(PER_SUBWORD)
    for weight, bonus in product(NETWORK_WEIGHTS, WORD_BONUSES):
        yield tuned + weight * (mean_of(LOG_PROBABILITY) + bonus * words)


def _best_sharpness(
    chooser: Chooser, lists: Sequence[Candidates], pool: Pool, target: Side
) -> float:
    tops, spreads = [], []
    for candidates, first_row in zip(lists, pool.starts, strict=False):
        scores = chooser.scores(candidates)
        top, agreement = chooser.shortlist(candidates, target)
        tops.append((first_row + top, agreement, scores[top]))
        spreads.append(scores[top].std())

    def objective_with(sharpness: float) -> float:
        chosen = [
            rows[by_risk(agreement, scores, sharpness)[0]] for rows, agreement, scores in tops
        ]
        return float(100 * _core.objective(pool.statistics[chosen].sum(axis=0).tolist()))

    unit = float(np.median(spreads)) or 1
    best = max((sharpness / unit for sharpness in SHARPNESSES), key=objective_with)
    logger.info("dev objective with minimum Bayes risk: %.2f", objective_with(best))
    return best
