"""Translating new text with a tuned system."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from reorderlab import _core
from reorderlab.annotation.parsing import batches
from reorderlab.config.annotation import GivenAnnotation
from reorderlab.decoding.stored_system import StoredSystem
from reorderlab.decoding.system import make_inputs
from reorderlab.factors.factor_set import FactorSet
from reorderlab.reranking.candidates import Candidate
from reorderlab.sentence import Sentence


class Translation(NamedTuple):
    text: str
    score: float


class Decoded(NamedTuple):
    sentence: Sentence
    order: list[int]
    """The source words as the decoder got them, which pre-ordering changes."""
    factors: dict[str, FactorSet]
    translations: list[_core.Translation]


class Translator(StoredSystem):
    def translate(
        self, lines: Iterable[str], threads: int = 1, given: GivenAnnotation | None = None
    ) -> Iterator[Translation]:
        """One translation for each line; a blank line stays blank."""
        for decoded in self.decode(self.sentences(lines, given), threads=threads):
            (best,) = decoded.translations
            yield Translation(self.target.decode(best.text), best.score)

    def n_best(
        self,
        lines: Iterable[str],
        count: int,
        threads: int = 1,
        given: GivenAnnotation | None = None,
    ) -> Iterator[list[Candidate]]:
        """For each line, up to `count` translations with their features, best first."""
        for decoded in self.decode(self.sentences(lines, given), count, threads):
            yield [
                Candidate(
                    self.target.decode(translation.text),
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
            orders = list(map(self._order, batch))
            lines = map(self._encoded, batch, orders)
            factors = {name: list(map(model.factors, batch)) for name, model in self.models.items()}
            inputs = make_inputs(lines, list(factors.values()))
            lists = self.decoder.decode(inputs, weights, n_best, threads, with_steps=with_steps)
            for i, sentence in enumerate(batch):
                sentence_factors = {name: sets[i] for name, sets in factors.items()}
                yield Decoded(sentence, orders[i], sentence_factors, lists[i])

    def _order(self, sentence: Sentence) -> list[int]:
        if self.manifest.preorder:
            return self.preorderer.permutation(sentence)
        return list(range(len(sentence)))

    def _encoded(self, sentence: Sentence, order: list[int]) -> str:
        return self.source.encode([sentence.words[word].form for word in order])
