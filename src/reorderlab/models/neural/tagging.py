"""`tagging` with the network, which is asked about each word."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from reorderlab.models.factors.word_order import WordOrderFactors
from reorderlab.models.model import Prediction
from reorderlab.models.neural.cases import Case, Parts, Term
from reorderlab.models.neural.model import NeuralClassifier
from reorderlab.models.tagging import TAGS, Tagging
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Reading


def _terms(size: int) -> list[Term]:
    """The sentence's first and last word have tags of their own."""
    edges = {0: ["first"], size - 1: ["last"]}
    return [Term(word, word, edges.get(word, ())) for word in range(size)]


class NeuralTagging(NeuralClassifier, Tagging):
    kind: str = "tagging"

    unused_settings = ("penalties", "iterations")

    @property
    def parts(self) -> Parts:
        return {"token": TAGS}

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[str]:
        return [tag for *_, tags in Tagging.examples(self, sentence, derivation) for tag in tags]

    def cases(self, observed: list[Any]) -> Iterator[Case]:
        pairs = zip(observed, _terms(len(observed)), strict=True)
        return (Case("token", tag, [term]) for tag, term in pairs)

    def predictions(self, classifier: Any, example: Any) -> Iterator[Prediction]:
        yield from (tokens := list(super().predictions(classifier, example)))
        _, tags, guesses = zip(*tokens, strict=True)
        yield Prediction("sentence", tags, guesses)

    def read_factors(self, _: Any, reading: "Reading", sentence: Sentence) -> WordOrderFactors:
        shares = np.exp(reading.log_probabilities(_terms(len(sentence)))["token"]).tolist()
        marginals = [dict(zip(TAGS, of_word, strict=True)) for of_word in shares]
        best = [max(TAGS, key=of_word.__getitem__) for of_word in marginals]
        return self.tag_factors(len(sentence), lambda: best, lambda: marginals)
