"""Tuning the second pass on the dev set's lists."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path

import numpy as np

from reorderlab import _core
from reorderlab.base.files import read_json_lines
from reorderlab.systems.rescoring.choice import Chooser
from reorderlab.systems.rescoring.lists import (
    LOG_PROBABILITY,
    NOT_LISTED,
    PER_SUBWORD,
    PROPOSED,
    WORDS,
    Candidates,
    of_networks,
    origins_of,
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
# A bonus for each word, against the networks' liking for short translations.
WORD_BONUSES = (0, 0.5, 1)
# In units of the usual spread of the best candidates' scores.
SHARPNESSES = (0.1, 0.25, 0.5, 1, 2, 4)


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
    usable = [(found, wanted) for found, wanted in pairs if any(found.texts) and any(wanted)]
    lists = [found for found, _ in usable]
    objective = Objective(
        [wanted for _, wanted in usable], target, settings.objective == "bleu-ter"
    )
    features = np.concatenate([found.features for found in lists])
    pool = Pool.of_texts([found.texts for found in lists], features, objective)
    in_two_groups = bool(mbr) and NOT_LISTED in first_pass
    tuned_on = _first_pass_alone(pool, list(first_pass)) if in_two_groups else pool
    start = max(_simple_mixtures(first_pass), key=tuned_on.objective_under)
    weights = tune_on_lists(tuned_on, start, seed)
    logger.info("dev objective after rescoring: %.2f", tuned_on.objective_under(weights))
    named = dict(zip(first_pass, weights.tolist(), strict=True))
    chooser = Chooser(weights=named, mbr=mbr, in_two_groups=in_two_groups)
    if mbr:
        sharpness = _best_sharpness(chooser, lists, pool, target)
        chooser = chooser.model_copy(update={"sharpness": sharpness})
    chooser.write(output)


def _first_pass_alone(pool: Pool, names: Sequence[str]) -> Pool:
    """The networks' own translations vote as a group, so the weights need not find their place.

    Most of them lack the first pass's real features, and weights that rank both kinds fit noise.
    """
    listed, _ = origins_of(pool.features, names)
    features = np.where(of_networks(names, PROPOSED), 0, pool.features[listed])
    return Pool(pool.sentences[listed], features, pool.statistics[listed])


def _simple_mixtures(first_pass: Mapping[str, float]) -> Iterator[Weights]:
    """Tuning is drawn towards the best of these, which have too few numbers to fit noise."""

    def mean_of(kind: str) -> Weights:
        chosen = of_networks(list(first_pass), kind)
        return np.asarray(chosen / chosen.sum())

    tuned, words = np.array(list(first_pass.values())), np.array([n == WORDS for n in first_pass])
    yield mean_of(PER_SUBWORD)
    for weight, bonus in product(NETWORK_WEIGHTS, WORD_BONUSES):
        yield tuned + weight * (mean_of(LOG_PROBABILITY) + bonus * words)


def _best_sharpness(
    chooser: Chooser, lists: Sequence[Candidates], pool: Pool, target: Side
) -> float:
    shortlists = [chooser.shortlist(candidates, target) for candidates in lists]

    def objective_with(sharpness: float) -> float:
        rows = pool.starts[:-1] + [shortlist.by_risk(sharpness)[0] for shortlist in shortlists]
        return float(100 * _core.objective(pool.statistics[rows].sum(axis=0).tolist()))

    spreads = [scores.std() for shortlist in shortlists for scores in shortlist.group_scores]
    unit = float(np.median(spreads)) or 1
    best = max((sharpness / unit for sharpness in SHARPNESSES), key=objective_with)
    logger.info("dev objective with minimum Bayes risk: %.2f", objective_with(best))
    return best
