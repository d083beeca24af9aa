"""What every kind of trained system does, and opening one from its record."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.systems.records import NEURAL, STATISTICAL, read_record

# By a record's `kind`. They are names, so that opening one kind imports nothing of another.
TRAINED_KINDS = {
    STATISTICAL: "reorderlab.systems.translator:Translator",
    NEURAL: "reorderlab.systems.neural:NeuralTranslator",
}
RESCORER = "reorderlab.systems.rescoring.rescorer:Rescorer"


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
    _, record = read_record(folder, name)
    opener = resolve_name(RESCORER) if record.get("second_pass") else open_first_pass
    opened: TrainedSystem = opener(folder, name, run)
    return opened


def open_first_pass(folder: Path, name: str, run: int = 1) -> Any:
    """A system without its rescoring, as the class of its kind."""
    path, record = read_record(folder, name)
    if (kind := str(record.get("kind"))) not in TRAINED_KINDS:
        raise UserError(f"{path} holds a system of the unknown kind `{kind}`. Upgrade reorderlab.")
    return resolve_name(TRAINED_KINDS[kind])(folder, name, run)
