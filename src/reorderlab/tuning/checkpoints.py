"""Each iteration's decoded lists on disk, so that a killed run resumes instead of starting over."""

import shutil
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np

from reorderlab.base.digests import input_digest, short_digest
from reorderlab.base.files import atomic_path
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights


class Iteration(NamedTuple):
    weights: Weights
    lists: Pool
    beam: int
    halvings: int = 0
    """How often the step to these weights was halved after a trial."""


class Checkpoints:
    """Checkpoints made from other inputs or settings are deleted, never used."""

    def __init__(self, folder: Path, settings: str, inputs: Iterable[Path]) -> None:
        key = " ".join([settings, *map(input_digest, inputs)])
        self._root, self._folder = folder, folder / short_digest(key.encode())
        if not self._folder.exists():
            self.clear()

    def load(self, number: int) -> Iteration | None:
        try:
            with np.load(self._folder / f"{number}.npz") as stored:
                lists = Pool(*(stored[name] for name in Pool._fields))
                numbers = (stored[name].item() for name in ("beam", "halvings"))
                return Iteration(stored["weights"], lists, *numbers)
        except (OSError, EOFError, KeyError, ValueError, BadZipFile):
            return None

    def load_or_make(self, number: int, make: Callable[[], Iteration]) -> Iteration:
        if (iteration := self.load(number)) is None:
            self.save(number, iteration := make())
        return iteration

    def save(self, number: int, iteration: Iteration) -> None:
        with atomic_path(self._folder / f"{number}.npz") as partial, partial.open("wb") as file:
            fields = iteration._asdict()
            np.savez(file, **fields.pop("lists")._asdict(), **fields)

    def clear(self) -> None:
        shutil.rmtree(self._root, ignore_errors=True)
