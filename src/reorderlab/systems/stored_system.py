"""A tuned system, opened from its manifest. Each part is loaded when it is first needed."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from reorderlab import _core
from reorderlab.annotation.annotator import Annotator
from reorderlab.base.errors import UserError
from reorderlab.base.limits import require_short_sentences
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.on_demand import AnyDecoder
from reorderlab.models.factors.factor_set import Feature
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.models.training.factors import TrainedModel
from reorderlab.systems.manifest import Manifest
from reorderlab.text.bursts import Burst
from reorderlab.text.reader import clean
from reorderlab.text.sentence import Sentence
from reorderlab.text.truecasing import Truecaser, output_tokens


class StoredSystem:
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        self.folder, self.name = folder, system
        self.manifest = Manifest.find(folder, system)
        self.source, self.target = self.manifest.source, self.manifest.system.target
        self._weights_file = folder / self.manifest.weights_of(run)
        if any(model.oracle for _, model in self.manifest.system.models):
            raise UserError(
                f"`{system}` is an oracle, which needs references. Name another system."
            )

    def sentences(
        self, lines: Iterable[str], given: GivenAnnotation | None = None, tokenized: bool = False
    ) -> Iterator[Sentence]:
        """Tokenised, and annotated as far as the system's models need."""
        split = str.split if tokenized else self.source.tokenize
        first = lines.first_number if isinstance(lines, Burst) else 1
        tokens = require_short_sentences((split(clean(line)) for line in lines), "the input", first)
        if self._annotator:
            return self._annotator.annotate(tokens, given)
        return map(Sentence.unparsed, tokens)

    def text_of(self, translation: _core.Translation, source: Sentence) -> str:
        return self.target.detokenize(self.tokens_of(translation, source))

    def tokens_of(self, translation: _core.Translation, source: Sentence) -> list[str]:
        return output_tokens(translation.text, self._truecaser, source.forms)

    @cached_property
    def models(self) -> dict[str, TrainedModel]:
        pairs = zip(self.manifest.system.models, self.manifest.classifiers, strict=True)
        return {
            name: TrainedModel(model, self.folder / classifier)
            for (name, model), classifier in pairs
        }

    @cached_property
    def features(self) -> list[Feature]:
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
        return self.manifest.system.open_decoder(self.folder)

    @cached_property
    def preorderer(self) -> Preorderer:
        """From the models under `preorder`, or else from those under `reordering`."""
        decoding_models = (model for _, model in self.manifest.system.models)
        pairs = self.manifest.preorder or tuple(
            zip(decoding_models, self.manifest.classifiers, strict=True)
        )
        if not pairs:
            raise UserError(f"`{self.name}` has no model of source syntax. Name a system with one.")
        return Preorderer((model, self.folder / classifier) for model, classifier in pairs)

    @cached_property
    def _truecaser(self) -> Truecaser | None:
        path = self.manifest.truecaser
        return Truecaser.read(self.folder / path) if path else None

    @cached_property
    def _annotator(self) -> Annotator | None:
        spec = self.manifest.annotator
        return Annotator(spec, self.folder) if spec else None
