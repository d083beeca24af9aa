"""Filling a trained model's factors for the sentences to translate."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Self
from zlib import crc32

import numpy as np

from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.models.factors.factor_set import FactorSet, Preference
from reorderlab.models.factors.storage import write_factors
from reorderlab.models.model import AnyModel
from reorderlab.text.derivation import Derivation, read_pairs
from reorderlab.text.sentence import Sentence, read_sentences


class TrainedModel:
    def __init__(self, model: AnyModel, folder: Path) -> None:
        """It takes sentences with plain marks, as the workflow's stored parses have them."""
        self.model, self._folder = model, folder
        self._classifier = model.load(folder)
        self.features = model.decoder_features(self._classifier)
        if model.oracle:
            self.features = self.factors(Sentence(())).oracle_features(self.features)

    def __reduce__(self) -> tuple[type[Self], tuple[AnyModel, Path]]:
        """Another process loads the classifier for itself."""
        return type(self), (self.model, self._folder)

    def factors(self, sentence: Sentence) -> FactorSet:
        return next(self.each_factors([sentence]))

    def each_factors(
        self, sentences: Iterable[Sentence], references: Iterable[Derivation] = ()
    ) -> Iterator[FactorSet]:
        """Empty for a sentence without a parse. With `references`, they are an oracle's."""
        wanted = iter(references)
        for batch in batches(sentences):
            parsed = [sentence if sentence.tree else Sentence(()) for sentence in batch]
            filled = self.model.batch_factors(self._classifier, parsed)
            for sentence, factors in zip(batch, filled, strict=True):
                reference = next(wanted, None)
                yield self._shuffled(factors.oracle(reference) if reference else factors, sentence)

    def _shuffled(self, factors: FactorSet, sentence: Sentence) -> FactorSet:
        if self.model.shuffle is None:
            return factors
        # By the words, so that a sentence is shuffled alike wherever it stands.
        words = crc32(" ".join(sentence.forms).encode())
        return factors.shuffled(np.random.default_rng([self.model.shuffle, words]))

    def preferences(self, sentence: Sentence) -> Iterable[Preference]:
        if self.model.shuffle is None and sentence.tree:
            return self.model.preferences(self._classifier, sentence)
        return self.factors(sentence).preferences([feature.weight for feature in self.features])


def fill_factors(
    model: AnyModel,
    folder: Path,
    annotation: Sequence[Path],
    output: Path,
    references: Path | None = None,
) -> None:
    """An oracle needs the aligned `references`."""
    sentences = tracked(read_sentences(*annotation), "sentences with factors")
    trained = TrainedModel(model, folder)
    wanted = read_pairs(references) if references else ()
    write_factors(output, trained.features, trained.each_factors(sentences, wanted))
