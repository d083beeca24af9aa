"""What every kind of trained system does, and opening one from its record."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.systems.records import STATISTICAL, read_record

# By a record's `kind`. They are names, so that opening one kind imports nothing of another.
TRAINED_KINDS = {STATISTICAL: "reorderlab.systems.translator:Translator"}


class Translation(NamedTuple):
    text: str
    score: float


class Candidate(NamedTuple):
    text: str
    score: float = 0
    features: Mapping[str, float] = {}


class TrainedSystem(ABC):
    @abstractmethod
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        """Open a system of the experiment in `folder` from its record, without the config."""

    @abstractmethod
    def n_best(
        self,
        lines: Iterable[str],
        count: int,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Candidate]]:
        """For each line, from one to `count` translations with their features, best first."""

    def translate(
        self, lines: Iterable[str], threads: int = 1, given: GivenAnnotation | None = None
    ) -> Iterator[Translation]:
        """One translation for each line; a blank line stays blank."""
        for (best,) in self.n_best(lines, 1, threads, given):
            yield Translation(best.text, best.score)


def open_system(folder: Path, name: str, run: int = 1) -> TrainedSystem:
    path, record = read_record(folder, name)
    if (kind := str(record.get("kind"))) not in TRAINED_KINDS:
        raise UserError(f"{path} holds a system of the unknown kind `{kind}`. Upgrade reorderlab.")
    opened: TrainedSystem = resolve_name(TRAINED_KINDS[kind])(folder, name, run)
    return opened
