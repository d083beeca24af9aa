"""Each iteration's decoded lists on disk, so that a killed run resumes instead of starting over."""

import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np

from reorderlab.digests import input_digest, short_digest
from reorderlab.files import atomic_path
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import Weights


class Iteration(NamedTuple):
    weights: Weights
    lists: Pool


class Checkpoints:
    """Those made from other inputs or settings are deleted, never used."""

    def __init__(self, folder: Path, settings: str, inputs: Iterable[Path]) -> None:
        key = " ".join([settings, *map(input_digest, inputs)])
        self._root, self._folder = folder, folder / short_digest(key.encode())
        if not self._folder.exists():
            self.clear()

    def load(self, number: int) -> Iteration | None:
        try:
            with np.load(self._folder / f"{number}.npz") as stored:
                return Iteration(stored["weights"], Pool(*(stored[name] for name in Pool._fields)))
        except (OSError, EOFError, ValueError, BadZipFile):
            return None

    def save(self, number: int, iteration: Iteration) -> None:
        with atomic_path(self._folder / f"{number}.npz") as partial, partial.open("wb") as file:
            np.savez(file, weights=iteration.weights, **iteration.lists._asdict())

    def clear(self) -> None:
        shutil.rmtree(self._root, ignore_errors=True)
