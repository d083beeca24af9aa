"""A statistical system's record of itself, so that it opens whatever becomes of the config."""

from pathlib import Path
from typing import Self

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.base.errors import UserError
from reorderlab.base.files import reading_stored, write_json
from reorderlab.base.settings import Section
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.decoding.system import StoredModel, SystemSpec
from reorderlab.systems.records import FORMAT_VERSION, STATISTICAL, read_record
from reorderlab.text.side import Side


class Manifest(Section):
    """Paths are relative to the experiment's folder."""

    version: int = FORMAT_VERSION
    kind: str = STATISTICAL
    system: SystemSpec
    source: Side
    annotator: AnnotatorSpec | None
    """None for a system that needs no parse."""
    classifiers: tuple[Path, ...]
    """One for each of the system's models."""
    weights: tuple[Path, ...]
    """One for each run."""
    preorder: tuple[tuple[StoredModel, Path], ...] = ()
    """The models that reorder the source first, each with its classifier."""
    aligner: AlignerSpec | None = None
    """None for a system without models."""

    def write(self, path: Path) -> None:
        write_json(path, self.model_dump(mode="json"))

    @classmethod
    def find(cls, folder: Path, system: str) -> Self:
        path, record = read_record(folder, system)
        with reading_stored(path):
            return cls.model_validate(record)

    def weights_of(self, run: int) -> Path:
        if not 1 <= run <= len(self.weights):
            raise UserError(f"There is no run {run}. Choose one from 1 to {len(self.weights)}.")
        return self.weights[run - 1]
