"""Kazemi, Toral, Way, Monadjemi and Nematbakhsh (2017): Syntax- and semantic-based reordering in
hierarchical phrase-based statistical machine translation.

The mechanism that `dependency-pair` and `word-pair` share (sections 3.2 and 3.3). A maximum entropy
classifier gives the probability that two source words are monotone or swapped, and the decoder
adds up the probabilities of the orders that it chooses.
"""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from pydantic import PositiveFloat

from reorderlab.derivation import Derivation
from reorderlab.factors.factor_set import Feature
from reorderlab.factors.placement import LinkChoice, Placement, Ties, Unlinked
from reorderlab.factors.word_order import Order, Outcome, WordFactor, WordOrderFactors, observe
from reorderlab.files import read_json, write_json
from reorderlab.linear_classifier import LinearClassifier
from reorderlab.models.model import Model, Prediction
from reorderlab.sentence import Sentence

# Equation 2, with each word's last link.
PLACEMENT = Placement(LinkChoice.LAST, Unlinked.UNPLACED, Ties.SWAPPED)

Example = tuple[str, list[str], str]
"""A pair's group, its features and its order."""
Classifiers = dict[str, LinearClassifier]


class WordPair(NamedTuple):
    first: int
    second: int
    group: str
    """Each group has a classifier of its own."""
    features: list[str]


def feature_values(monotone: float, outcome: Outcome) -> list[float]:
    """Equations 4 to 6, for one pair: monotone, swap, coherence and unaligned."""
    return {
        Order.MONOTONE: [monotone, 0, 1, 0],
        Order.SWAPPED: [0, round(1 - monotone, 4), 1, 0],
        Order.UNPLACED: [0, 0, 1, 1.0],
    }[outcome.orders[0]]


class PairModel(Model[Example, Classifiers]):
    l2: PositiveFloat = 1
    """The L2 penalty."""
    coherence_weight: float = 0
    """The weight of the count of covered pairs. All translations agree on it: it is not tuned."""

    training_settings = ("l2",)
    factor_settings = ("coherence_weight",)

    @abstractmethod
    def word_pairs(self, sentence: Sentence) -> Iterator[WordPair]: ...

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        places = PLACEMENT.places(derivation)
        return [
            (group, features, outcome.orders[0].name)
            for first, second, group, features in self.word_pairs(sentence)
            if (outcome := observe(PLACEMENT, places, first, [second]))
            and outcome.orders[0] != Order.UNPLACED
        ]

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        groups = defaultdict(list)
        for group, features, order in examples:
            groups[group].append((features, order))
        for group, own in groups.items():
            rows, orders = zip(*own, strict=True)
            LinearClassifier.train(rows, orders, c=1 / self.l2, seed=seed).save(folder / group)
        write_json(folder / "groups.json", sorted(groups))

    def load(self, folder: Path) -> Classifiers:
        return {g: LinearClassifier.load(folder / g) for g in read_json(folder / "groups.json")}

    def predictions(self, classifier: Classifiers, example: Example) -> Iterator[Prediction]:
        group, features, order = example
        if group in classifier:
            yield Prediction(group, order, classifier[group].best_label(features))

    def decoder_features(self, classifier: Classifiers) -> list[Feature]:
        return [
            Feature("monotone", 0.6),
            Feature("swap", 0.6),
            Feature("coherence", self.coherence_weight, tuned=False),
            Feature("unaligned", 0.3),
        ]

    def factors(self, classifier: Classifiers, sentence: Sentence) -> WordOrderFactors:
        pairs, factors = list(self.word_pairs(sentence)), []
        for group, own in classifier.items():
            members = [pair for pair in pairs if pair.group == group]
            scores = own.log_probabilities(
                [pair.features for pair in members], [Order.MONOTONE.name]
            )
            for pair, monotone in zip(members, np.exp(scores[:, 0]).tolist(), strict=True):
                values = partial(feature_values, round(monotone, 4))
                factors.append(WordFactor.tabulate(pair.first, [pair.second], values))
        return WordOrderFactors(PLACEMENT, 4, factors)
