"""Applying a linear classifier to arrays of examples, without spelling out their features."""

from collections.abc import Iterable, Mapping
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.linear_classifier import LinearClassifier

Column = NDArray[np.uint64]
"""One element's value in each example, as a number."""

_BASE = 0x9E3779B97F4A7C15


class TemplateScorer:
    """A quick scorer of features that are a template's name and its values, with spaces between.

    A feature is found by a 64-bit hash of those parts.
    """

    def __init__(self, classifier: LinearClassifier) -> None:
        features = [feature.split(" ") for feature in classifier.rows]
        parts = dict.fromkeys(part for feature in features for part in feature)
        random = np.random.PCG64(0).random_raw(len(parts)).tolist()
        self._numbers: dict[str, int] = dict(zip(parts, random, strict=True))
        keys = np.array([self._key(feature) for feature in features], np.uint64)
        order = keys.argsort()
        # The last row is for unknown features.
        self._keys = np.append(keys[order], np.uint64(2**64 - 1))
        self._weights = np.pad(classifier.weights[order], ((0, 1), (0, 0)))

    def column(self, values: Iterable[str]) -> Column:
        return np.fromiter(map(self._numbers.get, values, repeat(0)), np.uint64)

    def scores(
        self, templates: Iterable[str], columns: Mapping[str, Column], prefix: str = ""
    ) -> NDArray[np.float32]:
        """The classifier's scores. A template is its elements' names, joined by `+`."""
        size = len(next(iter(columns.values())))
        totals = np.zeros((size, self._weights.shape[1]), np.float32)
        for template in templates:
            keys = np.full(size, self._key((prefix + template).split()), np.uint64)
            for element in template.split("+"):
                keys = keys * np.uint64(_BASE) + columns[element]
            rows = self._keys.searchsorted(keys)
            totals += self._weights.take(np.where(self._keys[rows] == keys, rows, -1), axis=0)
        return totals

    def _key(self, parts: Iterable[str]) -> int:
        key = 0
        for part in parts:
            key = (key * _BASE + self._numbers.get(part, 0)) % 2**64
        return key
