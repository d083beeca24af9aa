"""A statistical system's record of itself, so that it opens whatever becomes of the config."""

from collections.abc import Mapping
from pathlib import Path
from typing import Self

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.base.digests import sampled_digest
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
    truecaser: Path | None = None
    digests: Mapping[str, str] = {}
    """Of the files that the weights were tuned with, which other systems share."""

    def with_digests(self) -> Self:
        paths = [*self.system.files, *self.classifiers]
        paths += [classifier for _, classifier in self.preorder]
        return self.model_copy(update={"digests": {str(p): sampled_digest(p) for p in paths}})

    def write(self, path: Path) -> None:
        write_json(path, self.model_dump(mode="json"))

    @classmethod
    def find(cls, folder: Path, system: str) -> Self:
        path, record = read_record(folder, system)
        with reading_stored(path):
            manifest = cls.model_validate(record)
        # A system that has left the config stays as it is, while what it shares is retrained.
        for name, digest in manifest.digests.items():
            if (shared := folder / name).exists() and sampled_digest(shared) != digest:
                raise UserError(
                    f"{shared} has changed since `{system}` was tuned. Run the workflow with "
                    f"`{system}` in the config. If it is truncated or damaged, delete it first."
                )
        return manifest

    def weights_of(self, run: int) -> Path:
        if not 1 <= run <= len(self.weights):
            raise UserError(f"There is no run {run}. Choose one from 1 to {len(self.weights)}.")
        return self.weights[run - 1]
