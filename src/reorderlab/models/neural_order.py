"""A neural model of word order. It is our own, and is in none of the five papers.

For each pair of words within a reach, the network says whether they swap, and for each word whether
it is linked.
"""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import Field

from reorderlab.models.factors.factor_set import Feature, Preference
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.word_order import WordFactor, WordOrderFactors, outcomes
from reorderlab.models.neural.cases import Case, Cases, Numbers, Parts, Term, Terms
from reorderlab.models.neural.model import NeuralModel
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Reading

PLACEMENT = Placement(LinkChoice.LIKELIEST, Unlinked.UNPLACED)
# Summed over a word's many pairs, this is about the weight of a rule's own log-probability.
ORDER_WEIGHT = 0.05
UNPLACED = -1


class NeuralOrder(NeuralModel):
    kind: str = "neural-order"
    reach: Annotated[int, Field(ge=1, le=64)] = 10
    """Words further apart than this are no pair."""

    training_settings = ("reach",)

    @property
    def parts(self) -> Parts:
        return {"order": (False, True), "link": (False, True)}

    @property
    def longest_distance(self) -> int:
        return self.reach

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[int]:
        """The target word of each word's link."""
        places = PLACEMENT.places(derivation)
        positions = [places[word].position for word in range(len(sentence))]
        return [at[0] if at else UNPLACED for at in positions]

    def _pairs(self, size: int) -> tuple[Numbers, Numbers]:
        first, gap = np.nonzero(np.arange(size)[:, None] + np.arange(self.reach) < size - 1)
        return first.astype(np.int32), (first + gap + 1).astype(np.int32)

    def _as_arrays(self, observed: list[int], features: dict[str, int]) -> Cases:
        """A word has ten cases, which are too many to make one by one."""
        places, (first, second) = np.array(observed), self._pairs(len(observed))
        is_placed, words = places != UNPLACED, np.arange(len(observed), dtype=np.int32)
        first, second = (of[is_placed[first] & is_placed[second]] for of in (first, second))
        terms = Terms.of_words(np.append(first, words), np.append(second, words))
        parts = np.repeat(np.arange(2, dtype=np.int32), [len(first), len(words)])
        labels = np.append(places[first] > places[second], is_placed).astype(np.int32)
        return Cases(terms, np.ones_like(parts), parts, labels)

    def _common_features(self, sentences: Iterable[list[int]]) -> list[str]:
        return []

    def cases(self, observed: list[int]) -> Iterator[Case]:
        terms, _, parts, labels = self._as_arrays(observed, {})
        names, rows = list(self.parts), np.array([parts, labels, terms.first, terms.second]).T
        for part, label, first, second in rows.tolist():
            yield Case(names[part], bool(label), [Term(first, second)])

    def decoder_features(self, classifier: Any) -> list[Feature]:
        return [Feature("order", ORDER_WEIGHT), Feature("link", 0.1)]

    def read_factors(self, _: Any, reading: "Reading", sentence: Sentence) -> WordOrderFactors:
        factors = []
        for first, second, log_odds in self._swaps(reading, len(sentence)):
            monotone, swapped = _log_probabilities(log_odds)
            # A pair with an unlinked word gets its expected score, so dropping words earns nothing.
            expected = round(float(np.exp(monotone) * monotone + np.exp(swapped) * swapped), 4)
            by_order = monotone, swapped, expected
            table = [[by_order[outcome.orders[0]], 0] for outcome in outcomes(1)]
            factors.append(WordFactor(first, [second], table))
        links = reading.scores([Term(word, word) for word in range(len(sentence))])["link"]
        for word, log_odds in enumerate(links[:, 1].tolist()):
            factors.append(WordFactor(word, [], [[0, s] for s in _log_probabilities(log_odds)]))
        return WordOrderFactors(PLACEMENT, 2, factors)

    def preferences(self, classifier: Any, sentence: Sentence) -> Iterator[Preference]:
        swaps = self._swaps(self.read(classifier, [sentence])[0], len(sentence))
        return ((first, second, -ORDER_WEIGHT * log_odds) for first, second, log_odds in swaps)

    def _swaps(self, reading: "Reading", size: int) -> Iterator[tuple[int, int, float]]:
        """Each pair, with the log-odds that it swaps."""
        first, second = self._pairs(size)
        log_odds = reading.scores(Terms.of_words(first, second))["order"][:, 1]
        return zip(first.tolist(), second.tolist(), log_odds.tolist(), strict=True)


def _log_probabilities(log_odds: float) -> list[float]:
    """The log-probabilities of no and of yes."""
    return [round(-float(np.logaddexp(0, sign * log_odds)), 4) for sign in (1, -1)]
