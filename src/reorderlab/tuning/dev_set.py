"""Decoding the dev set for a tuning run, which tries each step before it takes it."""

import logging
from collections.abc import Iterable, Sequence
from math import isqrt
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.base.files import read_json_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.system import SystemSpec
from reorderlab.evaluation.statistics import length_ratio
from reorderlab.tuning.checkpoints import Iteration
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.settings import Tuning
from reorderlab.tuning.weights import Weights, normalized

logger = logging.getLogger(__name__)

# One sentence in this many is decoded first, to try a step.
TRIAL_INTERVAL = 5
# A step is halved if the trial suggests a loss of more than this, on a scale of 100,
TOLERATED_LOSS = 0.5
# or if the output's length passes the references' and goes on by more than this share.
TOLERATED_OVERSHOOT = 0.03
# What still fails at an eighth of its length is the trial's noise.
MOST_HALVINGS = 3
# Some random starts pay for every added word. A run from one ends about a point of BLEU lower.
LONGEST_START = 1.15


class DevSet:
    def __init__(
        self,
        batch: Batch,
        usable: Sequence[int],
        objective: Objective,
        beam: int,
        n_best: int,
        threads: int = 1,
    ) -> None:
        """`objective` has the references of the batch's `usable` sentences."""
        self._batch, self._usable, self._objective = batch, usable, objective
        self.beam, self._n_best, self._threads = beam, n_best, threads
        self._trial = np.arange(0, len(usable), TRIAL_INTERVAL)
        self._rest = np.setdiff1d(np.arange(len(usable)), self._trial)

    def narrowed(self) -> "DevSet":
        """The same sentences for a quick search: a beam of 20 in place of 200.

        The lists stay as long, since short ones take more iterations.
        """
        beam = isqrt(2 * self.beam)
        return DevSet(self._batch, self._usable, self._objective, beam, self._n_best, self._threads)

    def decode(self, weights: Weights) -> Iteration:
        return Iteration(weights, self._lists(range(len(self._usable)), weights), self.beam)

    def objective_with(self, weights: Weights) -> float:
        objective, _ = self._lists(range(len(self._usable)), weights, n_best=1).first_scores()
        return objective

    def begin(self, starts: Iterable[Weights]) -> Iteration:
        """Decode with the first of `starts` whose output is not far too long, or the shortest's."""
        tried = []
        for start in starts:
            trial = self._lists(self._trial, start)
            totals = self._best_statistics(trial).sum(axis=0, keepdims=True)
            ratio = float(length_ratio(totals.astype(float))[0])
            tried.append((ratio, start, trial))
            if ratio <= LONGEST_START:
                break
        _, start, trial = min(tried, key=lambda attempt: attempt[0])
        return Iteration(start, self._with_rest(trial, start), self.beam)

    def step(self, last: Iteration, tuned: NDArray[np.bool_], proposal: Weights) -> Iteration:
        """Decode with `proposal`, or with weights nearer to the last if a trial goes badly.

        The lists hold only what earlier weights liked, so they hide what a long step will bring
        out. On long sentences, that is mostly output of quite another length.
        """
        trial, halvings = self._lists(self._trial, proposal), 0
        while halvings < MOST_HALVINGS and self._is_too_long(last.lists, trial):
            logger.info("a trial shows that the step is too long, so it is halved")
            proposal, halvings = normalized((last.weights + proposal) / 2, tuned), halvings + 1
            trial = self._lists(self._trial, proposal)
        return Iteration(proposal, self._with_rest(trial, proposal), self.beam, halvings)

    def _with_rest(self, trial: Pool, weights: Weights) -> Pool:
        return trial.joined(self._lists(self._rest, weights)) if len(self._rest) else trial

    def _best_statistics(self, trial: Pool) -> NDArray[np.int32]:
        """The statistics of each trial sentence's first candidate."""
        return trial.statistics[np.searchsorted(trial.sentences, self._trial)]

    def _is_too_long(self, last: Pool, trial: Pool) -> bool:
        """Supposing that the other sentences change as those of the trial do."""
        before = last.statistics[last.starts[:-1]]
        after = self._best_statistics(trial)
        change = (after - before[self._trial]).sum(axis=0) * len(before) // len(after)
        total = before.sum(axis=0)
        expected = np.maximum(total + change, 0)
        loss = 100 * (_core.objective(total.tolist()) - _core.objective(expected.tolist()))
        old_excess, new_excess = length_ratio(np.array([total, expected], float)) - 1
        overshoots = old_excess * new_excess < 0 and abs(new_excess) > TOLERATED_OVERSHOOT
        return bool(loss > TOLERATED_LOSS or overshoots)

    def _lists(self, sentences: Iterable[int], weights: Weights, n_best: int = 0) -> Pool:
        numbers = list(sentences)
        lists = self._batch.search(
            weights.tolist(),
            n_best or self._n_best,
            self._threads,
            sentences=[self._usable[number] for number in numbers],
            beam=self.beam,
            task="decoding the dev set",
        )
        texts = [[translation.text for translation in found] for found in lists]
        features = _core.feature_rows(lists, len(weights))
        pool = Pool.of_texts(texts, features, self._objective.of_sentences(numbers), self._threads)
        return pool._replace(sentences=np.array(numbers, np.int32)[pool.sentences])


def read_dev_set(
    system: SystemSpec,
    settings: Tuning,
    text: Path,
    references: Path,
    factors: Sequence[Path],
    threads: int = 1,
) -> DevSet:
    """Lines whose source or references are blank are left out."""
    batch, wanted = Batch.read(system, text, factors), list(read_json_lines(references))
    batch.keep_rules(threads)
    lines = enumerate(zip(batch.lengths, wanted, strict=True))
    usable = [number for number, (length, texts) in lines if length and any(texts)]
    with_ter = settings.objective == "bleu-ter"
    objective = Objective([wanted[number] for number in usable], system.target, with_ter)
    return DevSet(batch, usable, objective, system.search.beam, settings.n_best, threads)
