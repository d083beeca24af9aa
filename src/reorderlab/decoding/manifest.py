"""A tuned system's record of itself, so that it opens whatever becomes of the config."""

from pathlib import Path
from typing import Self

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.config.base import Section
from reorderlab.config.steps import AlignerSpec
from reorderlab.decoding.migrations import migrate
from reorderlab.decoding.system import StoredModel, SystemSpec
from reorderlab.errors import UserError, suggest
from reorderlab.files import read_json, reading_stored, write_json
from reorderlab.text.side import Side

FORMAT_VERSION = 2


class Manifest(Section):
    """Paths are relative to the experiment's folder."""

    version: int = FORMAT_VERSION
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
        tuned = tuned_systems(folder)
        if system not in tuned:
            advice = suggest(system, tuned) if tuned else f"Run `reorderlab run {folder}` first."
            raise UserError(f"{folder} has no tuned system `{system}`. {advice}")
        record = read_json(tuned[system])
        with reading_stored(tuned[system]):
            if record["version"] > FORMAT_VERSION:
                raise UserError(f"{tuned[system]} is from a later release. Upgrade reorderlab.")
            migrate(record)
            return cls.model_validate(record)

    def weights_of(self, run: int) -> Path:
        if not 1 <= run <= len(self.weights):
            raise UserError(f"There is no run {run}. Choose one from 1 to {len(self.weights)}.")
        return self.weights[run - 1]


def tuned_systems(folder: Path) -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(folder.glob("results/systems/*/system.json"))}
