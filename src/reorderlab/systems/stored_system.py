"""A tuned statistical system, opened from its manifest."""

from functools import cached_property
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import require_stored
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.on_demand import AnyDecoder
from reorderlab.models.factors.factor_set import Feature
from reorderlab.models.model import AnyModel
from reorderlab.models.training.factors import TrainedModel
from reorderlab.systems.manifest import Manifest
from reorderlab.systems.system_text import SystemText
from reorderlab.text.sentence import Sentence
from reorderlab.text.truecasing import output_tokens


class StoredSystem(SystemText):
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        self.manifest = Manifest.find(folder, system)
        super().__init__(folder, system, self.manifest, self.manifest.system.target)
        self._weights_file = folder / self.manifest.weights_of(run)
        if any(model.oracle for _, model in self.manifest.system.models):
            raise UserError(
                f"`{system}` is an oracle, which needs references. Name another system."
            )

    def text_of(self, translation: _core.Translation, source: Sentence) -> str:
        return self.target.detokenize(self.tokens_of(translation, source))

    def tokens_of(self, translation: _core.Translation, source: Sentence) -> list[str]:
        return output_tokens(translation.text, self.truecaser, source.forms)

    @cached_property
    def models(self) -> dict[str, TrainedModel]:
        pairs = zip(self.manifest.system.models, self.manifest.classifiers, strict=True)
        return {
            name: TrainedModel(model, self.folder / classifier, self.source.marks)
            for (name, model), classifier in pairs
        }

    @cached_property
    def features(self) -> list[Feature]:
        if provenance := self.manifest.system.provenance:
            require_stored([self.folder / provenance])
        of_models = (model.features for model in self.models.values())
        return self.manifest.system.features(of_models, self.folder)

    @cached_property
    def weights(self) -> dict[str, float]:
        values = read_weights(self._weights_file, self.features)
        return {feature.name: value for feature, value in zip(self.features, values, strict=True)}

    def weights_of(self, model: str) -> list[float]:
        return [self.weights[f"{model}:{feature.name}"] for feature in self.models[model].features]

    @cached_property
    def decoder(self) -> AnyDecoder:
        require_stored(self.folder / path for path in self.manifest.system.files)
        return self.manifest.system.open_decoder(self.folder)

    def _search_models(self) -> tuple[tuple[AnyModel, Path], ...]:
        models = (model for _, model in self.manifest.system.models)
        return tuple(zip(models, self.manifest.classifiers, strict=True))
