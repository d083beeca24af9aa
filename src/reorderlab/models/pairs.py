"""Kazemi, Toral, Way, Monadjemi and Nematbakhsh (2017): Syntax- and semantic-based reordering in
hierarchical phrase-based statistical machine translation.

The mechanism that `dependency-pair` and `word-pair` share (sections 3.2 and 3.3). A maximum entropy
classifier gives the probability that two source words are monotone or swapped, and the decoder
adds up the probabilities of the orders that it chooses.
"""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import log
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import PositiveFloat, model_validator

from reorderlab.base.files import read_json, write_json
from reorderlab.base.linear_classifier import LinearClassifier
from reorderlab.models.factors.factor_set import FactorSet, Feature, Preference
from reorderlab.models.factors.placement import LinkChoice, Placement, Ties, Unlinked
from reorderlab.models.factors.word_order import (
    Order,
    WordFactor,
    WordOrderFactors,
    observe,
    outcomes,
)
from reorderlab.models.model import Model, Prediction
from reorderlab.models.pair_context import PairContext
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

# Equation 2, with each word's last link.
PLACEMENT = Placement(LinkChoice.LAST, Unlinked.UNPLACED, Ties.SWAPPED)
# Keeps one confident mistake from deciding a sentence.
SMALLEST_PROBABILITY = 1e-3
# Where tuning starts for log-probabilities: the weight of a rule's own.
LOG_WEIGHT = 0.2
# Its place among the four features.
COHERENCE = 2
ORDERS = ["MONOTONE", "SWAPPED"]

Example = tuple[str, list[str], str]
"""A pair's group, its features and its order."""
Classifiers = dict[str, LinearClassifier]


class WordPair(NamedTuple):
    first: int
    second: int
    group: str
    """Each group has a classifier of its own."""
    features: list[str]


Predicted = tuple[list[WordPair], NDArray[np.float64]]
"""A group's pairs, with a row of log-probabilities for each: monotone, and swapped."""


def feature_values(monotone: float, swapped: float, covered: float = 1) -> list[list[float]]:
    """Equations 4 to 6, for each outcome of one pair: monotone, swap, coherence and unaligned."""
    by_order = [monotone, 0, covered, 0], [0, swapped, covered, 0], [0, 0, covered, 1.0]
    return [by_order[outcome.orders[0]] for outcome in outcomes(1)]


class PairModel(Model[Example, Classifiers]):
    l2: PositiveFloat = 1
    """The L2 penalty."""
    coherence: Literal["sentence", "rule"] = "sentence"
    """Counts the pairs that the sentence covers, as the paper does, or those that one rule does."""
    score: Literal["probabilities", "log-probabilities"] = "probabilities"
    """What is summed over the pairs. The paper sums probabilities."""
    context: bool = False
    """Beyond the paper: also describe a pair by tags, neighbours and its place in the tree."""
    link: Literal["last", "first", "likeliest"] = "last"
    """Which of a word's links counts. The paper takes the last."""

    training_settings = ("l2",)
    factor_settings = ("coherence", "score")

    @model_validator(mode="before")
    @classmethod
    def _drop_recorded_default(cls, given: Any) -> Any:
        """The `experiment.json` of earlier releases has this key, and may be given as a config."""
        if isinstance(given, dict) and given.get("coherence_weight") == 0:
            return {key: value for key, value in given.items() if key != "coherence_weight"}
        return given

    @property
    def placement(self) -> Placement:
        return replace(PLACEMENT, link=LinkChoice[self.link.upper()])

    @abstractmethod
    def word_pairs(self, sentence: Sentence) -> Iterator[WordPair]: ...

    def _described_pairs(self, sentence: Sentence) -> Iterator[WordPair]:
        context = PairContext(sentence) if self.context else None
        for pair in self.word_pairs(sentence):
            if context:
                pair.features.extend(context.features(pair.first, pair.second))
            yield pair

    def ordered_pairs(
        self, sentence: Sentence, derivation: Derivation
    ) -> Iterator[tuple[WordPair, str]]:
        """Each pair whose words both have a link, with its order."""
        places = self.placement.places(derivation)
        for pair in self._described_pairs(sentence):
            outcome = observe(PLACEMENT, places, pair.first, [pair.second])
            if outcome and outcome.orders[0] != Order.UNPLACED:
                yield pair, outcome.orders[0].name

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        ordered = self.ordered_pairs(sentence, derivation)
        return [(pair.group, pair.features, order) for pair, order in ordered]

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        groups = defaultdict(list)
        for group, features, order in examples:
            groups[group].append((features, order))
        for group, cases in groups.items():
            rows, orders = zip(*cases, strict=True)
            LinearClassifier.train(rows, orders, c=1 / self.l2, seed=seed).save(folder / group)
        write_json(folder / "groups.json", sorted(groups))

    def load(self, folder: Path) -> Classifiers:
        return {g: LinearClassifier.load(folder / g) for g in read_json(folder / "groups.json")}

    def predictions(self, classifier: Classifiers, example: Example) -> Iterator[Prediction]:
        group, features, order = example
        if group in classifier:
            yield Prediction(group, order, classifier[group].best_label(features))

    def decoder_features(self, classifier: Classifiers) -> list[Feature]:
        start, unaligned = (0.6, 0.3) if self.score == "probabilities" else (LOG_WEIGHT, -0.1)
        return [
            Feature("monotone", start),
            Feature("swap", start),
            Feature("coherence", 0.0, tuned=self.coherence == "rule"),
            Feature("unaligned", unaligned),
        ]

    def factors(self, classifier: Classifiers, sentence: Sentence) -> FactorSet:
        return self.pair_factors(self._log_probabilities(classifier, sentence))

    def pair_factors(self, predicted: Iterable[Predicted]) -> WordOrderFactors:
        factors, by_rule = [], self.coherence == "rule"
        for pairs, logs in predicted:
            scores = (np.exp(logs) if self.score == "probabilities" else _floored(logs)).round(4)
            factors += [
                WordFactor(
                    pair.first, [pair.second], feature_values(monotone, swapped, int(not by_rule))
                )
                for pair, (monotone, swapped) in zip(pairs, scores.tolist(), strict=True)
            ]
        return WordOrderFactors(self.placement, 4, factors, COHERENCE if by_rule else None)

    def preferences(self, classifier: Classifiers, sentence: Sentence) -> Iterator[Preference]:
        for pairs, logs in self._log_probabilities(classifier, sentence):
            odds = _floored(logs) @ (LOG_WEIGHT, -LOG_WEIGHT)
            for (one, other, _, _), log_odds in zip(pairs, odds.tolist(), strict=True):
                yield (one, other, log_odds) if one < other else (other, one, log_odds)

    def _log_probabilities(
        self, classifier: Classifiers, sentence: Sentence
    ) -> Iterator[Predicted]:
        pairs = list(self._described_pairs(sentence))
        for group, of_group in classifier.items():
            members = [pair for pair in pairs if pair.group == group]
            yield (
                members,
                of_group.log_probabilities([p.features for p in members], ORDERS).astype(float),
            )


def _floored(logs: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.maximum(logs, log(SMALLEST_PROBABILITY)))
