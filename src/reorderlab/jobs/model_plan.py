"""Which reordering models an experiment trains, and where their files are."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from reorderlab.config.experiment import ExperimentConfig
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.model import AnyModel
from reorderlab.models.neural.model import NeuralModel
from reorderlab.models.registry import make_model

Stage = Literal["labels", "training"]
VECTORS = "results/vectors/{aligned}/{encoder}.{sentences}"


class ModelPlan:
    def __init__(self, config: ExperimentConfig) -> None:
        self._named, self.used = config.model_named, config.used_models
        self._variants = list(config.models)
        self.analysed = [n for n, m in self.used.items() if m.shuffle is None and not m.oracle]
        """Controls and oracles are left out, since they have no opinion of their own."""
        self.encoders = [e for model in self.used.values() for e in _encoders(model).values()]

    def as_seen_by(self, name: str, stage: Stage) -> AnyModel:
        """The model without the settings that only later stages read."""
        model = make_model(self._named(name).settings_for(stage))
        return _with_fetched_encoders(model) if stage == "training" else model

    def file_of(self, name: str, file: str, stage: Stage = "training") -> Path:
        """Models that differ only in later settings share a stage, under the first one's name."""
        wanted = self._named(name).settings_for(stage)

        def is_alike(other: str) -> bool:
            try:
                return self._named(other).settings_for(stage) == wanted
            except ValueError:  # a kind with a setting that has no default
                return False

        owner = next(filter(is_alike, [self._named(name).kind, *self._variants]), name)
        return Path("results/models", owner, file)

    def vectors(self, name: str) -> list[str]:
        """The encoded text that a neural model trains on, which it shares with those like it."""
        model = self._named(name)
        if not (isinstance(model, NeuralModel) and model.encoder):
            return []
        keys = {"aligned": model.train_on, "sentences": model.max_examples}
        return [VECTORS.format(encoder=model.encoder.key, **keys)]

    def trained(self, names: Iterable[str]) -> tuple[tuple[AnyModel, Path], ...]:
        """Each model with its classifier's folder."""
        return tuple(
            (_with_fetched_encoders(self._named(name)), self.file_of(name, "classifier"))
            for name in names
        )

    def annotation(self, names: Iterable[str], part: str) -> list[Path]:
        """The parses, and the further layers that these models read."""
        models, folder = list(map(self._named, names)), Path("results/annotation", part)
        layers = sorted({f"{layer}.jsonl" for model in models for layer in model.layers()})
        return [folder / file for file in ["source.parses", *layers]] if models else []


def _encoders(model: AnyModel) -> dict[str, EncoderSettings]:
    return {key: value for key, value in model if isinstance(value, EncoderSettings)}


def _with_fetched_encoders(model: AnyModel) -> AnyModel:
    return model.model_copy(update={key: e.fetched() for key, e in _encoders(model).items()})
