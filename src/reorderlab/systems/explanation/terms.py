"""Taking a translation's score apart, into the factors that fired and the decoder's features."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from reorderlab import _core
from reorderlab.models.factors.factor_set import FactorSet, Feature, Observation
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

LONGEST_QUOTE = 6


class Decoded(NamedTuple):
    sentence: Sentence
    order: list[int]
    """The source words as the decoder got them, which pre-ordering changes."""
    models: dict[str, tuple[list[Feature], FactorSet]]
    """Each reordering model's features, and its factors for the sentence."""
    translations: list[_core.Translation]


class Term(NamedTuple):
    """One factor, or one of the decoder's own features, which has no words."""

    model: str
    words: str
    expected: str
    happened: str
    score: float


class Breakdown:
    """The terms of one of a decoder's translations, under the given weights."""

    def __init__(self, decoded: Decoded, number: int, weights: Mapping[str, float]) -> None:
        self._forms, self.models, self.weights = decoded.sentence.forms, decoded.models, weights
        translation = decoded.translations[number]
        self.derivation = Derivation.of_translation(translation)
        if decoded.order != sorted(decoded.order):
            self.derivation = self.derivation.as_pair(decoded.order)
        self.pair = self.derivation.as_pair()
        count = len(weights) - sum(len(features) for features, _ in self.models.values())
        self.features = dict(zip(weights, translation.features[:count], strict=False))
        """The values of the decoder's own features."""
        terms = feature_terms(self.features, weights)
        for model in self.models:
            terms += (term for _, term in self.observe(model, self.derivation) if term.happened)
        self.terms = largest_first(terms)

    def observe(self, model: str, derivation: Derivation) -> Iterator[tuple[Observation, Term]]:
        """What each of a model's factors sees in any translation of the sentence."""
        features, factors = self.models[model]
        tuned = [self.weights[f"{model}:{feature.name}"] for feature in features]
        for seen in factors.observe(derivation):
            name = model if seen.part in ("order", "rule") else f"{model} {seen.part}"
            words = " / ".join(_quote(self._forms[start:end]) for start, end in seen.spans)
            # Starting weights show what the classifier believes, whatever tuning made of it.
            expected = seen.expected([feature.weight for feature in features])
            score = float(np.dot(seen.values, tuned))
            yield seen, Term(name, words, expected or "", seen.outcome or "", score)


class Explanation(NamedTuple):
    system: str
    sentence: Sentence
    text: str
    pair: Derivation
    """The target words as the decoder has them, and their links to the sentence."""
    score: float
    """The system's score, which the terms add up to."""
    terms: list[Term]
    """The terms, largest first."""
    breakdown: Breakdown | None = None
    """The score's parts, if a derivation alone gives the score."""

    @property
    def shown(self) -> list["Explanation"]:
        return [self]

    def table(self) -> list[list[str]]:
        total = Term("total", "", "", "", self.score)
        return term_table(["happened", "score"], [*self.terms, total])


def term_table(last_headings: list[str], rows: Iterable[tuple[object, ...]]) -> list[list[str]]:
    """The headings, and then the rows, which end with a score."""
    cells = ([*map(str, texts), f"{score:+.6f}"] for *texts, score in rows)
    return [["model", "words", "expected", *last_headings], *cells]


def feature_terms(values: Mapping[str, float], weights: Mapping[str, float]) -> list[Term]:
    fired = ((name, value) for name, value in values.items() if value)
    return [Term(name, "", "", f"{value:.4g}", value * weights[name]) for name, value in fired]


def largest_first(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: -abs(term.score))


def _quote(words: list[str]) -> str:
    return " ".join(words if len(words) <= LONGEST_QUOTE else [*words[:3], "…", *words[-2:]])
