"""Li, Marton, Resnik and Daumé (2014): A Unified Model for Soft Linguistic Reordering Constraints
in Statistical Machine Translation.

The mechanism that `constituent` and `semantic-role` share (section 3). In a row of siblings, each
adjacent pair is monotone, swapped, or either of these with other siblings in between. A maximum
entropy classifier predicts which, once by the siblings' leftmost links and once by their rightmost.
"""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
from pydantic import PositiveFloat

from reorderlab.base.linear_classifier import LinearClassifier
from reorderlab.models.factors.factor_set import Feature, Preference, Span, Table, in_pieces
from reorderlab.models.factors.sibling_order import (
    SIDES,
    Row,
    SiblingOrderFactors,
    Status,
    Type,
    Visits,
    monotone_odds,
)
from reorderlab.models.model import BatchModel, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

# For a type that training never saw, and to keep one confident mistake from deciding a sentence.
LOWEST_LOG_PROBABILITY = -10
TYPES = list(Type.__members__)
STATUSES = list(Status.__members__)
STATUS_CLASSIFIERS = ("left-status", "right-status")
STATUS_FEATURES = [Feature("status", 0.1), Feature("untranslated", 0), Feature("discontinuous", 0)]

Example = tuple[list[str], str, str]
"""A pair's features, its leftmost type and its rightmost type."""
Classifiers = dict[str, LinearClassifier]


class Pair(NamedTuple):
    labels: str
    """The two siblings' labels, which the status features are joined with."""
    features: list[str]
    """All the features that the source decides."""
    heads: tuple[int, int]
    """The two siblings' head words."""

    def with_statuses(self, left: Status, right: Status) -> list[str]:
        names = _status_features(self.labels)
        return [*self.features, names[left], names[len(Status) + right]]


@cache
def _status_features(labels: str) -> list[str]:
    return [f"{side} {labels} {status.name}" for side in ("left", "right") for status in Status]


def without_statuses(features: Sequence[str]) -> tuple[Sequence[str], str, str]:
    """Undoes `Pair.with_statuses`."""
    *of_source, left, right = features
    return of_source, left.rpartition(" ")[2], right.rpartition(" ")[2]


class SiblingRow(NamedTuple):
    siblings: list[Span]
    pairs: list[Pair]


class SiblingModel(BatchModel[Example, Classifiers]):
    side: Literal["leftmost", "rightmost", "both"] = "both"
    """Which links give a sibling's place. Each side is one classifier and one feature."""
    score_statuses: bool = False
    """Beyond the paper: also predict and count the statuses, so that dropping a sibling costs."""
    l1: PositiveFloat = 1
    """The L1 penalty."""

    training_settings = ("side", "score_statuses", "l1")

    @abstractmethod
    def rows(self, sentence: Sentence) -> Iterator[SiblingRow]:
        """Each row has at least two siblings."""

    @property
    def sides(self) -> list[str]:
        return [side for side in SIDES if self.side in (side, "both")]

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        visits, examples = Visits(derivation.links), []
        for siblings, pairs in self.rows(sentence):
            statuses = list(map(visits.status, siblings))
            leftmost, rightmost = visits.types(siblings, False), visits.types(siblings, True)
            examples += [
                (pair.with_statuses(*statuses[i : i + 2]), leftmost[i].name, rightmost[i].name)
                for i, pair in enumerate(pairs)
            ]
        return examples

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        features, *labels = zip(*examples, strict=True)
        for side in self.sides:
            truths = labels[SIDES.index(side)]
            LinearClassifier.train_sparse(features, truths, l1=self.l1).save(folder / side)
        if self.score_statuses:
            of_source, *statuses = zip(*map(without_statuses, features), strict=True)
            for name, truths in zip(STATUS_CLASSIFIERS, statuses, strict=True):
                LinearClassifier.train_sparse(of_source, truths, l1=self.l1).save(folder / name)

    def load(self, folder: Path) -> Classifiers:
        names = [*self.sides, *(STATUS_CLASSIFIERS if self.score_statuses else ())]
        return {name: LinearClassifier.load(folder / name) for name in names}

    def predictions(self, classifier: Classifiers, example: Example) -> Iterator[Prediction]:
        features, *labels = example
        for side in self.sides:
            yield Prediction(side, labels[SIDES.index(side)], classifier[side].best_label(features))
        if self.score_statuses:
            of_source, *statuses = without_statuses(features)
            for name, truth in zip(STATUS_CLASSIFIERS, statuses, strict=True):
                yield Prediction("status", truth, classifier[name].best_label(of_source))

    def decoder_features(self, classifier: Classifiers) -> list[Feature]:
        of_types = [Feature(side, 0.4 / len(self.sides)) for side in self.sides]
        return of_types + (STATUS_FEATURES if self.score_statuses else [])

    def batch_factors(
        self, classifier: Classifiers, sentences: Sequence[Sentence]
    ) -> Iterator[SiblingOrderFactors]:
        found = [list(self.rows(sentence)) for sentence in sentences]
        pairs = [pair for rows in found for row in rows for pair in row.pairs]
        of_types = [_type_logs(classifier[side], pairs) for side in self.sides]
        of_statuses = [
            classifier[name].log_probabilities([pair.features for pair in pairs], STATUSES)
            for name in (STATUS_CLASSIFIERS if self.score_statuses else ())
        ]
        return self.row_factors(found, of_types, of_statuses)

    def row_factors(
        self, found: list[list[SiblingRow]], of_types: list[Table], of_statuses: list[Table]
    ) -> Iterator[SiblingOrderFactors]:
        """Each sentence's factors, from its rows and the log-probabilities of all their pairs.

        Those of a side's types are by [pair, left status, right status, type], and those of a
        sibling's statuses by [pair, status].
        """
        sizes = [len(row.pairs) for rows in found for row in rows]
        of_sides = [
            (side, in_pieces(_type_tables(logs), sizes))
            for side, logs in zip(self.sides, of_types, strict=True)
        ]
        if self.score_statuses:
            of_rows = in_pieces(_status_tables(of_statuses), sizes)
        count = len(self.sides) + self.score_statuses * len(STATUS_FEATURES)
        for rows in found:
            factors = [
                Row(row.siblings, side == "rightmost", feature, next(tables))
                for feature, (side, tables) in enumerate(of_sides)
                for row in rows
            ]
            status_tables = [next(of_rows) for _ in rows] if self.score_statuses else []
            yield SiblingOrderFactors(count, factors, status_tables)

    def preferences(self, classifier: Classifiers, sentence: Sentence) -> Iterable[Preference]:
        """The factors' own, without filling them for the other statuses."""
        rows = list(self.rows(sentence))
        whole = Status.CONTINUOUS, Status.CONTINUOUS
        cases = [pair.with_statuses(*whole) for row in rows for pair in row.pairs]
        odds = np.zeros(len(cases))
        for side, weight, _ in self.decoder_features(classifier)[: len(self.sides)]:
            logs = classifier[side].log_probabilities(cases, TYPES)
            odds += weight * monotone_odds(np.maximum(logs, LOWEST_LOG_PROBABILITY))
        spans = (both for row in rows for both in pairwise(row.siblings))
        return [
            (a, b, log_odds)
            for ((a, _), (b, _)), log_odds in zip(spans, odds.tolist(), strict=True)
        ]

    def labels(self, sentence: Sentence, factors: Sequence[Sequence[Span]]) -> list[str]:
        named = {
            spans: pair.labels
            for row in self.rows(sentence)
            for spans, pair in zip(pairwise(row.siblings), row.pairs, strict=True)
        }
        return [named[left, right] for left, right in factors]


def _type_logs(classifier: LinearClassifier, pairs: Sequence[Pair]) -> Table:
    """The classifier is linear, so the source's part of the score is found only once."""
    statuses = classifier.feature_weights(
        name for pair in pairs for name in _status_features(pair.labels)
    ).reshape(len(pairs), 2, len(Status), len(classifier.labels))
    of_source = classifier.scores(pair.features for pair in pairs)
    scores = of_source[:, None, None] + statuses[:, 0, :, None] + statuses[:, 1, None, :]
    return classifier.normalized(scores, TYPES)


def _type_tables(logs: Table) -> Table:
    return np.ascontiguousarray(np.maximum(logs, LOWEST_LOG_PROBABILITY).transpose(0, 3, 1, 2))


def _status_tables(of_siblings: list[Table]) -> Table:
    """STATUS_FEATURES by [pair, left status, right status]: the sum for the two siblings."""
    sides = np.zeros((2, len(of_siblings[0]), len(Status), len(STATUS_FEATURES)), np.float32)
    for values, logs in zip(sides, of_siblings, strict=True):
        values[..., 0] = np.maximum(logs, LOWEST_LOG_PROBABILITY)
        values[:, Status.UNTRANSLATED, 1] = values[:, Status.DISCONTINUOUS, 2] = 1
    left, right = sides
    return np.asarray(left[:, :, None] + right[:, None, :])
