"""One tuning run: decode, merge the n-best lists, optimise, and keep the best decoded weights."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reorderlab.base.files import write_lines
from reorderlab.decoding.features import write_weights
from reorderlab.decoding.system import SystemSpec
from reorderlab.models.factors.factor_set import Feature
from reorderlab.tuning.checkpoints import Checkpoints, Iteration
from reorderlab.tuning.dev_set import DevSet, read_dev_set
from reorderlab.tuning.history import (
    HISTORY_COLUMNS,
    SHORT_STEP,
    Round,
    has_converged,
    history_rows,
)
from reorderlab.tuning.optimizers import choose_optimizer
from reorderlab.tuning.problem import Problem
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.spread import Spread
from reorderlab.tuning.weights import random_start, rounded

# Kesten's rule (1958): steps that go back and forth shrink, and those that keep on grow again.
SLOWDOWN, SPEEDUP = 0.5, 1.25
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
    rows = [HISTORY_COLUMNS, *history_rows(history)]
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
    history: list[Round] = []

    def searched() -> DevSet:
        """While the steps are long, a narrow search shows their direction as well."""
        is_ending = len(history) + 2 >= settings.iterations or any(d.is_settled for d in history)
        return dev if is_ending else dev.narrowed()

    last = checkpoints.load_or_make(1, partial(searched().begin, starts))
    start, pool = last.weights, last.lists
    history.append(Round.of(1, last, pool, step=0))
    yield history[0]

    def advance(number: int) -> Iteration:
        random = np.random.default_rng([*seed, number])
        proposal = optimize(Problem(pool, last.weights, tuned, settings, random, threads, start))
        rate = min(SPEEDUP * last.rate, 1)
        if number > 2 and spread.turns_back(history[-2].weights, last.weights, proposal):
            rate = SLOWDOWN * last.rate
        proposal = rounded(last.weights + rate * (proposal - last.weights), tuned)
        # The noise of a trial is larger than what a short step can lose.
        is_short = spread.distance(last.weights, proposal) < SHORT_STEP
        iteration = dev.decode(proposal) if is_short else searched().step(last, proposal, tuned)
        return iteration._replace(rate=rate)

    for number in range(2, settings.iterations + 1):
        spread = Spread(pool, tuned)
        before, last = last, checkpoints.load_or_make(number, partial(advance, number))
        pool = pool.merged(last.lists)
        step = spread.distance(before.weights, last.weights)
        history.append(Round.of(number, last, pool, step))
        yield history[-1]
        if settings.stop_early and has_converged(history):
            return
