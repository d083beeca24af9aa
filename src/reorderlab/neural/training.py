"""One training run: passes over the text, checks of the dev set, and resuming after a kill."""

import logging
import math
import shutil
import time
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray

from reorderlab.base.digests import input_digest, short_digest, write_checksum
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, read_json_lines, stored_lines, write_lines
from reorderlab.base.progress import Progress
from reorderlab.corpus.parallel import first_reference
from reorderlab.neural.batches import Pairs
from reorderlab.neural.conversion import convert
from reorderlab.neural.settings import SOURCE_SUBWORDS, TARGET_SUBWORDS, Network
from reorderlab.neural.subwords import Subwords, train_subwords
from reorderlab.neural.trainer import Trainer
from reorderlab.neural.transformer import Transformer
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)

# The dev set is checked after each pass, or more often if a pass has more steps than this.
MOST_STEPS_BETWEEN_CHECKS = 2000
SECONDS_BETWEEN_CHECKPOINTS = 120


class TrainingText(NamedTuple):
    source: Path
    target: Path
    dev_source: Path
    dev_references: Path


class Check(NamedTuple):
    step: int
    epoch: float
    dev_loss: float


def train_network(
    text: TrainingText,
    target: Side,
    settings: Network,
    seed: Sequence[int],
    *,
    folder: Path,
    history_file: Path,
    checkpoint_folder: Path,
    code_version: str = "",
    threads: int = 1,
    device: str = "cpu",
) -> None:
    """Train a network, and write it into `folder` as a CTranslate2 model with its subwords."""
    if device == "cuda" and not torch.cuda.is_available():
        raise UserError(
            "PyTorch finds no GPU. Install its build for CUDA, or ask for none with "
            "`--set-resources train_network:gpu=0`."
        )
    if device == "cpu" and torch.cuda.is_available():
        logger.warning("to train on this machine's GPU, add `--set-resources train_network:gpu=1`")
    torch.set_num_threads(threads)
    key = [settings.model_dump_json(), str(list(seed)), code_version, *map(input_digest, text)]
    checkpoint = checkpoint_folder / f"{short_digest(' '.join(key).encode())}.safetensors"
    with atomic_path(folder) as partial:
        partial.mkdir()
        train_subwords(text.source, settings.subwords, seed[0], partial / SOURCE_SUBWORDS)
        train_subwords(text.target, settings.subwords, seed[0], partial / TARGET_SUBWORDS)
        sides = (
            Subwords(partial / SOURCE_SUBWORDS),
            Subwords(partial / TARGET_SUBWORDS, backwards=settings.direction == "right-to-left"),
        )
        vocabularies = sides[0].vocabulary, sides[1].vocabulary
        _seed_torch(seed, step=0)
        network = Transformer(settings, *map(len, vocabularies))
        pairs = _read_pairs(text, target, *sides)
        run = _Run(network, *pairs, settings, seed, checkpoint, device)
        convert(run.finish(), settings, *vocabularies, partial)
        write_checksum(partial)
        rows = (f"{step}\t{epoch:.2f}\t{loss:.4f}" for step, epoch, loss in run.checks)
        write_lines(history_file, ["\t".join(Check._fields), *rows])
    shutil.rmtree(checkpoint_folder, ignore_errors=True)


def _read_pairs(
    text: TrainingText, side: Side, source: Subwords, target: Subwords
) -> tuple[Pairs, Pairs]:
    references = map(first_reference, read_json_lines(text.dev_references))
    dev_targets = (side.encode_line(line) for line in references)
    training = Pairs(
        source.numbers(stored_lines(text.source)), target.numbers(stored_lines(text.target))
    )
    dev = Pairs(source.numbers(stored_lines(text.dev_source)), target.numbers(dev_targets))
    if not (training and dev):
        raise UserError("Every training or dev pair is too long for a network. Add shorter ones.")
    return training, dev


def _seed_torch(seed: Sequence[int], step: int) -> None:
    """Each step has its own seed, so that a resumed run draws what an unbroken one would."""
    torch.manual_seed(int(np.random.SeedSequence([*seed, step]).generate_state(1)[0]))


class _Run:
    def __init__(
        self,
        network: Transformer,
        training: Pairs,
        dev: Pairs,
        settings: Network,
        seed: Sequence[int],
        checkpoint: Path,
        device: str,
    ) -> None:
        self._training, self._dev, self._settings = training, dev, settings
        self._seed, self._checkpoint = seed, checkpoint
        self._epoch_steps = len(self._batches_of(epoch=0))
        self._total_steps = settings.epochs * self._epoch_steps
        self._trainer = Trainer(network, settings, self._total_steps, device)
        steps_done, checks = self._trainer.resume(checkpoint) or [0, []]
        self._first_step = int(steps_done)
        self.checks = list(map(Check._make, checks))

    def finish(self) -> Transformer:
        """Train to the end, and return the weights that did best on the dev set."""
        trainer, first, total = self._trainer, self._first_step, self._total_steps
        logger.info("training on the %s, from step %d of %d", trainer.device, first + 1, total)
        interval = min(self._epoch_steps, MOST_STEPS_BETWEEN_CHECKS)
        progress, saved = Progress("training", with_time_left=True), time.monotonic()
        for step, pairs in islice(enumerate(self._all_batches(), 1), first, None):
            if self._has_stalled():
                logger.info("stopping, since the dev set gains no more")
                break
            _seed_torch(self._seed, step)
            trainer.learn(self._training.batch(pairs, trainer.device), step)
            if step % interval == 0 or step == total:
                self._check(step)
            if time.monotonic() - saved >= SECONDS_BETWEEN_CHECKPOINTS:
                trainer.save(self._checkpoint, [step, self.checks])
                saved = time.monotonic()
            progress(step, total)
        return trainer.best

    def _batches_of(self, epoch: int) -> list[NDArray[np.intp]]:
        random = np.random.default_rng([*self._seed, epoch])
        return self._training.batches(self._settings.batch_size, random)

    def _all_batches(self) -> Iterator[NDArray[np.intp]]:
        for epoch in range(self._settings.epochs):
            yield from self._batches_of(epoch)

    def _check(self, step: int) -> None:
        batches = self._dev.batches(self._settings.batch_size, np.random.default_rng(0))
        loss = self._trainer.loss_on(self._dev.batch(b, self._trainer.device) for b in batches)
        if not math.isfinite(loss):
            raise UserError("Training has diverged. Lower `network.learning_rate`.")
        if all(loss < earlier.dev_loss for earlier in self.checks):
            self._trainer.keep_as_best()
        self.checks.append(Check(step, step / self._epoch_steps, loss))
        logger.info("epoch %.1f: dev perplexity %.2f", step / self._epoch_steps, math.exp(loss))

    def _has_stalled(self) -> bool:
        losses = [check.dev_loss for check in self.checks]
        return bool(losses) and len(losses) - 1 - int(np.argmin(losses)) >= self._settings.patience
