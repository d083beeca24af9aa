"""Filling a trained model's factors for the sentences to translate."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from pathlib import Path
from typing import Self
from zlib import crc32

import numpy as np

from reorderlab.base.progress import tracked
from reorderlab.models.factors.factor_set import FactorSet, Preference
from reorderlab.models.factors.storage import write_factors
from reorderlab.models.model import AnyModel
from reorderlab.text.derivation import Derivation, read_pairs
from reorderlab.text.sentence import Sentence, read_sentences
from reorderlab.text.typography import Marks, plain_sentence


class TrainedModel:
    def __init__(self, model: AnyModel, folder: Path, marks: Marks = ()) -> None:
        """`marks` are for new text. The workflow's stored parses have plain ones already."""
        self.model, self._folder, self._marks = model, folder, marks
        self._classifier = model.load(folder)
        self.features = model.decoder_features(self._classifier)
        if model.oracle:
            self.features = self.factors(Sentence(())).oracle_features(self.features)

    def __reduce__(self) -> tuple[type[Self], tuple[AnyModel, Path, Marks]]:
        """Another process loads the classifier for itself."""
        return type(self), (self.model, self._folder, self._marks)

    def factors(self, sentence: Sentence, reference: Derivation | None = None) -> FactorSet:
        """Empty for a sentence without a parse. With `reference`, they are an oracle's."""
        sentence = plain_sentence(sentence, self._marks)
        factors = self.model.factors(self._classifier, sentence if sentence.tree else Sentence(()))
        if reference:
            factors = factors.oracle(reference)
        if self.model.shuffle is None:
            return factors
        # By the words, so that a sentence is shuffled alike wherever it stands.
        words = crc32(" ".join(sentence.forms).encode())
        return factors.shuffled(np.random.default_rng([self.model.shuffle, words]))

    def preferences(self, sentence: Sentence) -> Iterable[Preference]:
        if self.model.shuffle is None and sentence.tree:
            return self.model.preferences(self._classifier, plain_sentence(sentence, self._marks))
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
    wanted = read_pairs(references) if references else repeat(None)
    write_factors(output, trained.features, map(trained.factors, sentences, wanted))
