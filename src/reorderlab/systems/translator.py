"""Translating new text with a statistical system."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from reorderlab import _core
from reorderlab.annotation.parsing import batches
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.decoding.batch import Batch
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.systems.interface import Candidate, TrainedSystem
from reorderlab.systems.stored_system import StoredSystem
from reorderlab.text.sentence import Sentence


class Decoded(NamedTuple):
    sentence: Sentence
    order: list[int]
    """The source words as the decoder got them, which pre-ordering changes."""
    factors: dict[str, FactorSet]
    translations: list[_core.Translation]


class Translator(StoredSystem, TrainedSystem):
    def n_best(
        self,
        lines: Iterable[str],
        count: int,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Candidate]]:
        for decoded in self.decode(self.sentences(lines, given), count, threads):
            yield [
                Candidate(
                    self.text_of(translation, decoded.sentence),
                    translation.score,
                    dict(zip(self.weights, translation.features, strict=True)),
                )
                for translation in decoded.translations
            ]

    def decode(
        self,
        sentences: Iterable[Sentence],
        n_best: int = 1,
        threads: int = 1,
        with_steps: bool = False,
    ) -> Iterator[Decoded]:
        weights = list(self.weights.values())
        for batch in batches(sentences):
            orders = list(map(self.order_of, batch))
            lines = map(self.encoded, batch, orders)
            factors = {name: list(map(model.factors, batch)) for name, model in self.models.items()}
            prepared = Batch(self.decoder, lines, list(factors.values()))
            lists = prepared.search(weights, n_best, threads, with_steps=with_steps)
            for i, sentence in enumerate(batch):
                sentence_factors = {name: sets[i] for name, sets in factors.items()}
                yield Decoded(sentence, orders[i], sentence_factors, lists[i])
