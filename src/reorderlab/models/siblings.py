"""Li, Marton, Resnik and Daumé (2014): A Unified Model for Soft Linguistic Reordering Constraints
in Statistical Machine Translation.

The mechanism that `constituent` and `semantic-role` share (section 3). In a row of siblings, each
adjacent pair is monotone, swapped, or either of these with other siblings in between. A maximum
entropy classifier predicts which, once by the siblings' leftmost links and once by their rightmost.
"""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
from pydantic import PositiveFloat

from reorderlab.derivation import Derivation
from reorderlab.factors.factor_set import Feature
from reorderlab.factors.sibling_order import (
    Row,
    SiblingOrderFactors,
    Span,
    Status,
    Type,
    status,
    types,
)
from reorderlab.linear_classifier import LinearClassifier
from reorderlab.models.model import Model, Prediction
from reorderlab.sentence import Sentence

SIDES = ("leftmost", "rightmost")
# For a type that training never saw, and to keep one confident mistake from deciding a sentence.
LOWEST_LOG_PROBABILITY = -10

Example = tuple[list[str], str, str]
"""A pair's features, its leftmost type and its rightmost type."""
Classifiers = dict[str, LinearClassifier]


class Pair(NamedTuple):
    labels: str
    """The two siblings' labels, which the status features are joined with."""
    features: list[str]
    """All those that the source decides."""

    def with_statuses(self, left: Status, right: Status) -> list[str]:
        return [
            *self.features,
            f"left {self.labels} {left.name}",
            f"right {self.labels} {right.name}",
        ]


class SiblingRow(NamedTuple):
    siblings: list[Span]
    pairs: list[Pair]


class SiblingModel(Model[Example, Classifiers]):
    side: Literal["leftmost", "rightmost", "both"] = "both"
    """Which links give a sibling's place. Each side is one classifier and one feature."""
    l1: PositiveFloat = 1
    """The L1 penalty."""

    training_settings = ("side", "l1")

    @abstractmethod
    def rows(self, sentence: Sentence) -> Iterator[SiblingRow]:
        """Each with at least two siblings."""

    @property
    def sides(self) -> list[str]:
        return [side for side in SIDES if self.side in (side, "both")]

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        links, examples = derivation.links, []
        for siblings, pairs in self.rows(sentence):
            statuses = [status(sibling, links) for sibling in siblings]
            leftmost, rightmost = types(siblings, links, False), types(siblings, links, True)
            examples += [
                (pair.with_statuses(*statuses[i : i + 2]), leftmost[i].name, rightmost[i].name)
                for i, pair in enumerate(pairs)
            ]
        return examples

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        features, *labels = zip(*examples, strict=True)
        for side in self.sides:
            own = labels[SIDES.index(side)]
            LinearClassifier.train_sparse(features, own, l1=self.l1).save(folder / side)

    def load(self, folder: Path) -> Classifiers:
        return {side: LinearClassifier.load(folder / side) for side in self.sides}

    def predictions(self, classifier: Classifiers, example: Example) -> Iterator[Prediction]:
        features, *labels = example
        for side, own in classifier.items():
            yield Prediction(side, labels[SIDES.index(side)], own.best_label(features))

    def decoder_features(self, classifier: Classifiers) -> list[Feature]:
        return [Feature(side, 0.4 / len(self.sides)) for side in self.sides]

    def factors(self, classifier: Classifiers, sentence: Sentence) -> SiblingOrderFactors:
        rows = list(self.rows(sentence))
        statuses = list(product(Status, Status))
        cases = [
            pair.with_statuses(*both) for row in rows for pair in row.pairs for both in statuses
        ]
        ends = np.cumsum([len(row.pairs) for row in rows])
        factors = []
        for feature, side in enumerate(self.sides):
            scores = classifier[side].log_probabilities(cases, list(Type.__members__))
            scores = np.maximum(scores, LOWEST_LOG_PROBABILITY)
            tables = scores.reshape(-1, len(Status), len(Status), len(Type)).transpose(0, 3, 1, 2)
            factors += [
                Row(row.siblings, side == "rightmost", feature, tables[end - len(row.pairs) : end])
                for row, end in zip(rows, ends, strict=True)
            ]
        return SiblingOrderFactors(len(self.sides), factors)
