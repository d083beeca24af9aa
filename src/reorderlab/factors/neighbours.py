"""The neighbours kind: the largest chunks on either side of an anchor, and their orientations.

A chunk is a span of source words whose links reach a target span that no other word is linked into.
Words without a link are passed over on both sides.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from math import inf
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.derivation import Derivation, Link
from reorderlab.factors.factor_set import FactorSet, Table, pack, shuffle_outcomes, unpack


class Orientation(IntEnum):
    """Monotone or reverse, and adjacent or with a gap."""

    MA = 0
    RA = 1
    MG = 2
    RG = 3


class Neighbour(NamedTuple):
    source: range
    """From its first linked word to its last."""
    target: range
    orientation: Orientation


class Chunks:
    def __init__(self, links: Sequence[Link]) -> None:
        self.targets: dict[int, list[int]] = defaultdict(list)
        """Of each linked source word."""
        for link in sorted(links):
            self.targets[link.source].append(link.target)
        self._linked = sorted(link.target for link in links)

    def is_chunk(self, word: int) -> bool:
        own = self.targets.get(word, [])
        return bool(own) and self._links_into(own[0], own[-1]) == len(own)

    def neighbour(self, anchor: int, *, on_left: bool) -> Neighbour | None:
        """The largest chunk beside a word that is a chunk itself."""
        words = [w for w in self.targets if (w < anchor if on_left else w > anchor)]
        count, first, last, largest = 0, inf, -inf, None
        for word in reversed(words) if on_left else words:
            own = self.targets[word]
            count, first, last = count + len(own), min(first, own[0]), max(last, own[-1])
            if self._links_into(first, last) == count:
                largest = word, range(int(first), int(last) + 1)
        if largest is None:
            return None
        far, target = largest
        own = self.targets[anchor]
        before = target.stop <= own[0]
        between = (target.stop, own[0] - 1) if before else (own[-1] + 1, target.start - 1)
        orientation = Orientation((before != on_left) + 2 * bool(self._links_into(*between)))
        source = range(far, words[-1] + 1) if on_left else range(words[0], far + 1)
        return Neighbour(source, target, orientation)

    def _links_into(self, first: float, last: float) -> int:
        return bisect_right(self._linked, last) - bisect_left(self._linked, first)


# The rows of a part. The left classifier depends on the right orientation, or on there being none.
RIGHT, LEFT, LEFT_ALONE, SPAN = 0, 1, 5, 6
PART = (7, len(Orientation))
FEATURES = ("right", "left", "unlinked", "entangled", "right-span", "left-span")


class Anchor(NamedTuple):
    """The classifiers are linear, so their scores come in parts, which are added and normalised.

    A part has a row for each classifier. An end's part also has the span's log-probabilities.
    """

    word: int
    translations: Sequence[str]
    parts: Table
    """One for each of `translations` as the first target word, and then one for any other."""
    left_ends: Table
    """By the distance of the neighbour's far end, from 1. The last stands for all further ones."""
    right_ends: Table

    def score(self, chunks: Chunks, target: Sequence[str]) -> list[float]:
        """The values of FEATURES."""
        if not chunks.is_chunk(self.word):
            linked = self.word in chunks.targets
            return [0, 0, not linked, linked, 0, 0]
        translation = target[chunks.targets[self.word][0]]
        known = translation in self.translations
        scores = self.parts[self.translations.index(translation) if known else -1].astype(float)
        values, row = [0.0] * len(FEATURES), LEFT_ALONE
        if right := chunks.neighbour(self.word, on_left=False):
            end = self.right_ends[: right.source[-1] - self.word][-1]
            scores += end
            values[0] = _normalized(scores[RIGHT], right.orientation)
            values[4], row = end[SPAN, right.orientation], LEFT + right.orientation
        if left := chunks.neighbour(self.word, on_left=True):
            end = self.left_ends[: self.word - left.source[0]][-1]
            values[1] = _normalized(scores[row] + end[row], left.orientation)
            values[5] = end[SPAN, left.orientation]
        return values


def _normalized(scores: NDArray[np.float64], chosen: int) -> float:
    return float(scores[chosen] - np.logaddexp.reduce(scores))


@dataclass(frozen=True)
class NeighbourFactors(FactorSet):
    kind = "neighbours"

    feature_count: int
    """The first four of FEATURES, or all."""
    anchors: Sequence[Anchor]
    """In source order."""

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        chunks, total = Chunks(derivation.links), np.zeros(len(FEATURES))
        for anchor in self.anchors:
            total += anchor.score(chunks, derivation.target)
        return total[: self.feature_count]

    def shuffled(self, random: np.random.Generator) -> Self:
        anchors = [
            Anchor(word, translations, *(shuffle_outcomes(each, 2, random) for each in tables))
            for word, translations, *tables in self.anchors
        ]
        return replace(self, anchors=anchors)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        return _core.neighbour_factors(sentence_size, self.feature_count, self.anchors)

    def to_json(self) -> dict[str, Any]:
        anchors = [(*anchor[:2], *map(pack, anchor[2:])) for anchor in self.anchors]
        return {"feature_count": self.feature_count, "anchors": anchors}

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        anchors = [
            Anchor(word, translations, *(unpack(each, PART) for each in tables))
            for word, translations, *tables in record["anchors"]
        ]
        return cls(record["feature_count"], anchors)
