"""A trained system's record of itself, so that it opens whatever becomes of the config.

Paths are relative to the experiment's folder.
"""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self, TypeVar

from reorderlab.annotation.annotator import AnnotatorSpec
from reorderlab.base.digests import sampled_digest
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.settings import Section
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.decoding.system import SystemSpec
from reorderlab.models.model import AnyModel
from reorderlab.models.registry import StoredModel
from reorderlab.neural.settings import NetworkSpec
from reorderlab.systems.records import FORMAT_VERSION, NEURAL, STATISTICAL, read_record
from reorderlab.systems.settings import Rescoring
from reorderlab.text.side import Side

T = TypeVar("T")


def of_run(each_run: Sequence[T], run: int) -> T:
    if not 1 <= run <= len(each_run):
        raise UserError(f"There is no run {run}. Choose one from 1 to {len(each_run)}.")
    return each_run[run - 1]


class SecondPass(Section):
    settings: Rescoring
    networks: tuple[tuple[str, "NeuralManifest"], ...]
    weights: tuple[Path, ...]
    """A file for each run."""
    quantized: bool = False
    """Whether the weights were tuned with the networks in 8 bits."""

    @classmethod
    def of(
        cls, settings: Rescoring, records: Sequence[Path], weights: Sequence[Path]
    ) -> Self | None:
        """The second pass by the systems with these records, or None if there are none."""
        if not records:
            return None
        networks = tuple((path.parent.name, read_json(path)) for path in records)
        return cls(settings=settings, networks=networks, weights=tuple(weights), quantized=True)


class BaseManifest(Section):
    version: int = FORMAT_VERSION
    kind: str
    source: Side
    annotator: AnnotatorSpec | None
    """The source's annotator, or None for a system that needs no parse."""
    preorder: tuple[tuple[StoredModel, Path], ...] = ()
    """The models that reorder the source first, each with its classifier."""
    truecaser: Path | None = None
    second_pass: SecondPass | None = None
    digests: Mapping[str, str] = {}
    """The digests of the files that it was trained or tuned with, which other systems share."""

    @property
    @abstractmethod
    def own_files(self) -> list[Path]: ...

    @property
    def search_models(self) -> Sequence[tuple[AnyModel, Path]]:
        """The reordering models that score its search, each with its classifier."""
        return ()

    def with_digests(self) -> Self:
        paths = [*self.own_files, *(classifier for _, classifier in self.preorder)]
        digests = {str(path): sampled_digest(path) for path in paths}
        for _, network in self.second_pass.networks if self.second_pass else ():
            digests |= network.digests
        return self.model_copy(update={"digests": digests})

    def write(self, path: Path) -> None:
        write_json(path, self.model_dump(mode="json"))

    @classmethod
    def find(cls, folder: Path, system: str) -> Self:
        path, record = read_record(folder, system)
        if record.get("kind") == NEURAL and cls is not NeuralManifest:
            raise UserError(f"`{system}` is a neural system. Name a statistical one.")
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


class Manifest(BaseManifest):
    """The record of a statistical system."""

    kind: str = STATISTICAL
    system: SystemSpec
    classifiers: tuple[Path, ...]
    """A folder for each of the system's models."""
    weights: tuple[Path, ...]
    """A file for each run."""
    aligner: AlignerSpec | None = None
    """The aligner of new text, or None for a system without models."""

    @property
    def own_files(self) -> list[Path]:
        return [*self.system.files, *self.classifiers]

    @property
    def search_models(self) -> Sequence[tuple[AnyModel, Path]]:
        models = (model for _, model in self.system.models)
        return list(zip(models, self.classifiers, strict=True))

    def weights_of(self, run: int) -> Path:
        return of_run(self.weights, run)


class NeuralManifest(BaseManifest):
    kind: str = NEURAL
    target: Side
    networks: tuple[NetworkSpec, ...]
    """A network for each run."""

    @property
    def own_files(self) -> list[Path]:
        return [network.folder for network in self.networks]
