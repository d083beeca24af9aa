"""Translating new text with a statistical system."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import require_stored
from reorderlab.base.parallel import batches
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.on_demand import AnyDecoder
from reorderlab.models.training.factors import TrainedModel
from reorderlab.systems.explanation.terms import Breakdown, Decoded, Explanation
from reorderlab.systems.manifest import Manifest
from reorderlab.systems.trained import Given, TrainedSystem
from reorderlab.text.candidate import Candidate
from reorderlab.text.sentence import Sentence
from reorderlab.text.truecasing import output_text
from reorderlab.text.typography import plain_sentence


class Translator(TrainedSystem):
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        self.manifest = Manifest.find(folder, system)
        self._spec = self.manifest.system
        super().__init__(folder, system, self.manifest, self._spec.target)
        self.builds_trees = self._spec.search.has_dependencies
        self._weights_file = folder / self.manifest.weights_of(run)
        if any(model.oracle for _, model in self._spec.models):
            raise UserError(
                f"`{system}` is an oracle, which needs references. Name another system."
            )

    def n_best(
        self, lines: Iterable[str], count: int, threads: int = 1, given: Given = None
    ) -> Iterator[list[Candidate]]:
        for decoded in self.decode(self.sentences(lines, given), count, threads):
            yield [self._candidate(found, decoded.sentence) for found in decoded.translations]

    def explain(self, lines: Iterable[str], given: Given = None) -> Iterator[Explanation]:
        for decoded in self.decode(self.sentences(lines, given), 1, 1, with_steps=True):
            text, score, _ = self._candidate(decoded.translations[0], decoded.sentence)
            parts = Breakdown(decoded, 0, self.weights)
            yield Explanation(
                self.name, decoded.sentence, text, parts.pair, score, parts.terms, parts
            )

    def decode(
        self, sentences: Iterable[Sentence], n_best: int, threads: int, with_steps: bool = False
    ) -> Iterator[Decoded]:
        weights = list(self.weights.values())
        features = {name: model.features for name, model in self.models.items()}
        for batch in batches(sentences):
            orders = list(map(self.order_of, batch))
            plain = [plain_sentence(sentence, self.source.marks) for sentence in batch]
            factors = [list(model.each_factors(plain)) for model in self.models.values()]
            prepared = Batch(self.decoder, map(self.encoded, batch, orders), factors)
            lists = prepared.search(weights, n_best, threads, with_steps=with_steps)
            for sentence, order, found, *sets in zip(batch, orders, lists, *factors, strict=True):
                models = {n: (features[n], f) for n, f in zip(features, sets, strict=True)}
                yield Decoded(sentence, order, models, found)

    @cached_property
    def models(self) -> dict[str, TrainedModel]:
        pairs = zip(self._spec.models, self.manifest.classifiers, strict=True)
        return {
            name: TrainedModel(model, self.folder / classifier)
            for (name, model), classifier in pairs
        }

    @cached_property
    def weights(self) -> Mapping[str, float]:
        if self._spec.provenance:
            require_stored([self.folder / self._spec.provenance])
        features = self._spec.features((m.features for m in self.models.values()), self.folder)
        values = read_weights(self._weights_file, features)
        return {feature.name: value for feature, value in zip(features, values, strict=True)}

    @cached_property
    def decoder(self) -> AnyDecoder:
        require_stored(self.folder / path for path in self._spec.files)
        return self._spec.open_decoder(self.folder)

    def _candidate(self, found: _core.Translation, source: Sentence) -> Candidate:
        text = output_text(found.text, self.target, self.truecaser, source.forms)
        return Candidate(text, found.score, dict(zip(self.weights, found.features, strict=True)))
