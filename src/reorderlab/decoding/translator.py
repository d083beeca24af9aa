"""Translating new text with a tuned system."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from reorderlab.annotation.annotator import Annotator
from reorderlab.annotation.parsing import batches
from reorderlab.config.annotation import GivenAnnotation
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.manifest import Manifest
from reorderlab.decoding.system import make_inputs
from reorderlab.sentence import Sentence
from reorderlab.text.reader import clean
from reorderlab.training.factors import TrainedModel


class Translation(NamedTuple):
    text: str
    score: float


class Translator:
    def __init__(self, folder: Path, system: str, run: int = 1) -> None:
        manifest = Manifest.find(folder, system)
        spec = manifest.system
        self._source, self._target = manifest.source, spec.target
        self._decoder = spec.open_decoder(folder)
        self._models = [
            TrainedModel(model, folder / classifier)
            for (_, model), classifier in zip(spec.models, manifest.classifiers, strict=True)
        ]
        features = spec.features(model.features for model in self._models)
        self._weights = read_weights(folder / manifest.weights_of(run), features)
        self._annotator = Annotator(manifest.annotator, folder) if manifest.annotator else None

    def translate(
        self, lines: Iterable[str], threads: int = 1, given: GivenAnnotation | None = None
    ) -> Iterator[Translation]:
        """One translation for each line; a blank line stays blank."""
        tokens = (self._source.tokenize(clean(line)) for line in lines)
        if self._annotator:
            sentences = self._annotator.annotate(tokens, given)
        else:
            sentences = map(Sentence.unparsed, tokens)
        for batch in batches(sentences):
            factors = [map(model.factors, batch) for model in self._models]
            inputs = make_inputs((self._source.encode(each.forms) for each in batch), factors)
            for (best,) in self._decoder.decode(
                inputs, self._weights, threads=threads, with_steps=False
            ):
                yield Translation(self._target.decode(best.text), best.score)
