"""One tuning run: decode, merge the n-best lists, optimise, and keep the best decoded weights."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reorderlab.base.files import write_lines
from reorderlab.decoding.features import write_weights
from reorderlab.decoding.system import SystemSpec
from reorderlab.models.factors.factor_set import Feature
from reorderlab.tuning.checkpoints import Checkpoints
from reorderlab.tuning.dev_set import DevSet, read_dev_set
from reorderlab.tuning.history import HISTORY_COLUMNS, Round
from reorderlab.tuning.mert import with_best_length
from reorderlab.tuning.optimizers import Optimizer, choose_optimizer
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.spread import Spread
from reorderlab.tuning.weights import Weights, random_start, rounded

# The first steps are long, and a narrow search shows their direction as well.
NARROW_ITERATIONS = 3
# The fewest with the whole beam, whose lists lead somewhere else than a narrow one's.
WHOLE_ITERATIONS = 2
STEPS_ON_SAME_LISTS = 3
# A run has converged when its lists promise less than this, on a scale of 100.
LEAST_PROMISE = 0.05
# About one start in three is refused, so all of these seldom are.
MOST_STARTS = 6


class DevFiles(NamedTuple):
    text: Path
    references: Path
    factors: Sequence[Path]


def tune(
    system: SystemSpec,
    settings: Tuning,
    seed: Sequence[int],
    *,
    text: Path,
    references: Path,
    factors: Sequence[Path],
    weights_file: Path,
    history_file: Path,
    checkpoint_folder: Path,
    code_version: str = "",
    threads: int = 1,
    second_dev: DevFiles | None = None,
) -> None:
    dev = read_dev_set(system, settings, text, references, factors, threads)
    checkpoints = Checkpoints(
        checkpoint_folder,
        f"{system.model_dump_json()} {settings.model_dump_json()} {list(seed)} {code_version}",
        [*system.files, text, references, *factors],
    )

    features = system.stored_features(factors)
    history = list(iterate(dev, features, settings, seed, checkpoints, threads))
    rows = [HISTORY_COLUMNS, *(done.cells() for done in history)]
    if second_dev:
        chooser = read_dev_set(system, settings, *second_dev, threads)
        objectives = [chooser.objective_with(done.weights) for done in history]
        cells = ["second_objective", *(f"{objective:.4f}" for objective in objectives)]
        rows = [[*row, cell] for row, cell in zip(rows, cells, strict=True)]
    else:
        objectives = _with_whole_beam(history, dev)
    write_lines(history_file, map("\t".join, rows))
    write_weights(weights_file, features, history[np.argmax(objectives)].weights.tolist())
    checkpoints.clear()


def _with_whole_beam(history: Sequence[Round], dev: DevSet) -> list[float]:
    """Each iteration's objective. A narrow search counts only if it leads, and is repeated."""
    objectives = [done.objective if done.beam == dev.beam else -np.inf for done in history]
    best = max(history, key=lambda done: (done.objective, done.beam))
    if best.beam != dev.beam:
        objectives[best.iteration - 1] = dev.objective_with(best.weights)
    return objectives


def iterate(
    dev: DevSet,
    features: Sequence[Feature],
    settings: Tuning,
    seed: Sequence[int],
    checkpoints: Checkpoints,
    threads: int = 1,
) -> Iterator[Round]:
    optimize = choose_optimizer(settings, len(features))
    tuned = np.array([feature.tuned for feature in features])
    usual = np.array([feature.weight for feature in features], float)
    draws = np.random.default_rng([*seed, 0])
    starts = (random_start(usual, tuned, draws) for _ in range(MOST_STARTS))
    narrow = min(NARROW_ITERATIONS, settings.iterations - WHOLE_ITERATIONS)

    def search_of(number: int) -> DevSet:
        return dev.narrowed() if number <= narrow else dev

    last = checkpoints.load_or_make(1, partial(search_of(1).begin, starts))
    start, pool, step = last.weights, last.lists, 0.0
    with_whole_beam: list[Weights] = []
    for number in count(1):
        random = np.random.default_rng([*seed, number + 1])
        problem = Problem(pool, last.weights, tuned, settings, random, threads, start)
        if number <= narrow:
            proposal, promise, converged = rounded(optimize(problem), tuned), None, False
        else:
            with_whole_beam.append(last.weights)
            proposal, promise = _most_promising(optimize, problem, with_whole_beam)
            converged = len(with_whole_beam) >= WHOLE_ITERATIONS and promise < LEAST_PROMISE
        yield Round.of(number, last, pool, step, promise, converged)
        if number == settings.iterations or (converged and settings.stop_early):
            return
        # Later lists know the neighbourhood, and a step that fails adds to them.
        has_trial = number <= NARROW_ITERATIONS
        search = search_of(number + 1)
        advance = partial(search.step, last, tuned) if has_trial else search.decode
        before, last = last, checkpoints.load_or_make(number + 1, partial(advance, proposal))
        step = Spread(pool, tuned).distance(before.weights, last.weights)
        pool = pool.merged(last.lists)


def _most_promising(
    optimize: Optimizer, problem: Problem, decoded: Sequence[Weights]
) -> tuple[Weights, float]:
    """The best point on the optimiser's way from the best of `decoded`, and its gain on the lists.

    An optimiser's steps are cautious, and cost far less than decoding. So it takes several.
    """
    objective, tuned = problem.pool.objective_under, problem.tuned
    way = [max(decoded, key=objective)]
    # MERT's line searches go all the way at once.
    for _ in range(1 if problem.settings.optimizer == "mert" else STEPS_ON_SAME_LISTS):
        found = optimize(problem._replace(weights=way[-1]))
        way += [rounded((way[-1] + found) / 2, tuned), rounded(found, tuned)]
    best = rounded(with_best_length(problem.pool, max(way[1:], key=objective), tuned), tuned)
    return best, objective(best) - objective(way[0])
