"""Logistic regression over named binary features: trained by libraries, and stored as arrays."""

import logging
import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.base.crf import Crf, train_crf
from reorderlab.base.files import read_json, reading_stored, write_json

logger = logging.getLogger(__name__)

Features = Sequence[str]

# Bounds the time of training, which L1 steps make long.
L1_ITERATIONS = 40


@dataclass(frozen=True)
class LinearClassifier:
    labels: list[str]
    rows: dict[str, int]
    """Each feature's row of `weights`."""
    weights: NDArray[np.float32]
    """The weights, by feature and label."""
    biases: NDArray[np.float32]

    @classmethod
    def train(
        cls, examples: Sequence[Features], labels: Sequence[str], *, c: float, seed: int
    ) -> Self:
        """One L2-regularised classifier for each label against the rest."""
        from scipy.sparse import csr_array
        from sklearn.exceptions import ConvergenceWarning
        from sklearn.linear_model import LogisticRegression

        names, rows = sorted(set(labels)), _number_features(examples)
        columns, ends = _known(examples, rows)
        matrix = csr_array((np.ones(len(columns)), columns, ends), (len(examples), len(rows)))
        truth = np.array(labels)
        model = LogisticRegression(
            C=c, solver="liblinear", dual=True, tol=0.1, random_state=seed % 2**32
        )
        table = np.zeros((len(rows) + 1, len(names)), np.float32)
        # The first of two labels needs no weights.
        first_fitted = 1 if len(names) <= 2 else 0
        for column in range(first_fitted, len(names)):
            with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
                model.fit(matrix, truth == names[column])
            table[:, column] = [*model.coef_[0], *model.intercept_]
        return cls._of_table(names, rows, table)

    @classmethod
    def train_sparse(
        cls, examples: Sequence[Features], labels: Sequence[str], *, l1: float
    ) -> Self:
        """One L1-regularised maximum entropy model over all labels.

        That is a CRF on sequences of one, which CRFsuite fits many times faster than scikit-learn.
        """
        names, rows = sorted(set(labels)), _number_features(examples)
        numbers, bias = {feature: str(row) for feature, row in rows.items()}, str(len(rows))
        sequences = (
            ([[bias, *filter(None, map(numbers.get, features))]], [label])
            for features, label in zip(examples, labels, strict=True)
        )
        with TemporaryDirectory() as scratch:
            train_crf(sequences, Path(scratch, "model"), l1=l1, l2=0, iterations=L1_ITERATIONS)
            weights = Crf(Path(scratch, "model")).weights()
        table = np.zeros((len(rows) + 1, len(names)), np.float32)
        for (number, label), weight in weights.items():
            table[int(number), names.index(label)] = weight
        return cls._of_table(names, rows, table)

    @classmethod
    def _of_table(cls, labels: list[str], rows: dict[str, int], table: NDArray[np.float32]) -> Self:
        """The table's last row holds the biases. Features without a weight are dropped."""
        if len(labels) == 1:
            logger.warning("every example has the label `%s`, which is then always chosen", *labels)
        features, used = list(rows), np.flatnonzero(table[:-1].any(axis=1))
        return cls(
            labels, {features[old]: row for row, old in enumerate(used)}, table[used], table[-1]
        )

    @classmethod
    def side_by_side(
        cls, classifiers: Sequence["LinearClassifier | None"], labels: Sequence[str], unseen: float
    ) -> Self:
        """A classifier with the `scores` of each in turn. A missing label's bias is `unseen`."""
        features = dict.fromkeys(
            name for classifier in classifiers if classifier for name in classifier.rows
        )
        rows = {feature: row for row, feature in enumerate(features)}
        table = np.zeros((len(rows) + 1, len(classifiers), len(labels)), np.float32)
        for index, part in enumerate(classifiers):
            if part:
                table[-1, index] = unseen
                cells = np.ix_(
                    [*map(rows.__getitem__, part.rows), -1], [*map(labels.index, part.labels)]
                )
                table[:, index][cells] = np.vstack([part.weights, part.biases])
        flat = table.reshape(len(table), -1)
        return cls([*labels] * len(classifiers), rows, flat[:-1], flat[-1])

    def scores(self, examples: Iterable[Features]) -> NDArray[np.float32]:
        """The sum of the features' weights by example and label, without the biases."""
        return _core.sum_weights(examples, self.rows, self.weights)

    def feature_weights(self, features: Iterable[str]) -> NDArray[np.float32]:
        """The weights, by feature and label."""
        return self.scores(zip(features))

    def log_probabilities(
        self, examples: Iterable[Features], labels: Sequence[str] | None = None
    ) -> NDArray[np.float32]:
        """The log-probabilities by example and label. An unseen label gets minus infinity."""
        return self.normalized(self.scores(examples), labels)

    def normalized(
        self, scores: NDArray[np.float32], labels: Sequence[str] | None = None
    ) -> NDArray[np.float32]:
        """The log-probabilities for `scores`, whose last axis is the label."""
        logs = scores + self.biases
        totals = np.logaddexp.reduce(logs, axis=-1, keepdims=True)
        logs -= totals
        if labels is None:
            return np.asarray(logs)
        columns = [self.labels.index(name) if name in self.labels else -1 for name in labels]
        if -1 in columns:
            logs = np.concatenate([logs, np.full_like(totals, -np.inf)], axis=-1)
        return logs.take(columns, axis=-1)

    def best_label(self, features: Features) -> str:
        return self.labels[int((self.scores([features]) + self.biases).argmax())]

    def save(self, path: Path) -> None:
        """Write the classifier to `path`, with the endings `.json` and `.npz`."""
        write_json(path.with_suffix(".json"), {"labels": self.labels, "features": list(self.rows)})
        np.savez(path.with_suffix(".npz"), weights=self.weights, biases=self.biases)

    @classmethod
    def load(cls, path: Path) -> Self:
        names = read_json(path.with_suffix(".json"))
        with reading_stored(path.with_suffix(".npz")), np.load(path.with_suffix(".npz")) as arrays:
            rows = {feature: row for row, feature in enumerate(names["features"])}
            weights = arrays["weights"].reshape(len(rows), len(names["labels"]))
            return cls(names["labels"], rows, weights, arrays["biases"])


def _number_features(examples: Iterable[Features]) -> dict[str, int]:
    """Number the features that are seen more than once, or all if there are none."""
    counts = Counter(feature for features in examples for feature in features)
    kept = [feature for feature, count in counts.items() if count > 1] or list(counts)
    return {feature: row for row, feature in enumerate(kept)}


def _known(
    examples: Iterable[Features], rows: dict[str, int]
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The numbers of all examples' features, and where each example's begin and end."""
    numbers: list[int] = []
    ends, unknown = [0], repeat(-1)
    for features in examples:
        numbers += map(rows.get, features, unknown)
        ends.append(len(numbers))
    found = np.array(numbers, np.int32)
    known_before = np.concatenate([[0], np.cumsum(found >= 0)]).astype(np.int32)
    return found[found >= 0], known_before[ends]
