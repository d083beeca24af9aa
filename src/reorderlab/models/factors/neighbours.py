"""The neighbours kind: the largest chunks on either side of an anchor, and their orientations.

A chunk is a span of source words whose links reach a target span that no other word is linked into.
Words without a link are passed over on both sides.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from math import inf
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.models.factors.factor_set import (
    FactorSet,
    Observation,
    Preference,
    Table,
    oracle_score,
    pack,
    shuffle_outcomes,
    unpack,
)
from reorderlab.text.derivation import Derivation, Link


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
        """The target words of each linked source word."""
        for link in sorted(links):
            self.targets[link.source].append(link.target)
        self._linked = sorted(link.target for link in links)

    def is_chunk(self, word: int) -> bool:
        targets = self.targets.get(word, [])
        return bool(targets) and self._links_into(targets[0], targets[-1]) == len(targets)

    def fault(self, word: int) -> str | None:
        """Why a word is no chunk."""
        if self.is_chunk(word):
            return None
        return "entangled" if word in self.targets else "unlinked"

    def neighbour(self, anchor: int, *, on_left: bool) -> Neighbour | None:
        """The largest chunk beside a word that is a chunk itself."""
        words = [w for w in self.targets if (w < anchor if on_left else w > anchor)]
        count, first, last, largest = 0, inf, -inf, None
        for word in reversed(words) if on_left else words:
            targets = self.targets[word]
            count, first, last = (
                count + len(targets),
                min(first, targets[0]),
                max(last, targets[-1]),
            )
            if self._links_into(first, last) == count:
                largest = word, range(int(first), int(last) + 1)
        if largest is None:
            return None
        far, target = largest
        targets = self.targets[anchor]
        before = target.stop <= targets[0]
        between = (target.stop, targets[0] - 1) if before else (targets[-1] + 1, target.start - 1)
        direction = "M" if before == on_left else "R"
        orientation = Orientation[direction + ("G" if self._links_into(*between) else "A")]
        source = range(far, words[-1] + 1) if on_left else range(words[0], far + 1)
        return Neighbour(source, target, orientation)

    def _links_into(self, first: float, last: float) -> int:
        return bisect_right(self._linked, last) - bisect_left(self._linked, first)


# The rows of a part. The left classifier depends on the right orientation, or on there being none.
RIGHT, LEFT, LEFT_ALONE, SPAN = 0, 1, 5, 6
PART = (7, len(Orientation))
FEATURES = ("right", "left", "unlinked", "entangled", "right-span", "left-span")
MISSING = "missing"


class Anchor(NamedTuple):
    """The classifiers are linear, so their scores come in parts, which are added and normalised.

    A part has a row for each classifier. An end's part also has the span's log-probabilities.
    """

    word: int
    translations: Sequence[str]
    parts: Table
    """A part for each of `translations` as the first target word, and then one for any other."""
    left_ends: Table
    """By the distance of the neighbour's far end, from 1. The last stands for all further ones."""
    right_ends: Table

    def sides(
        self, chunks: Chunks, target: Sequence[str]
    ) -> Iterator[tuple[str, Neighbour, Table]]:
        """For a word that is a chunk: each neighbour, with FEATURES for each orientation."""
        translation = target[chunks.targets[self.word][0]]
        known = translation in self.translations
        scores, row = self.parts[self.translations.index(translation) if known else -1], LEFT_ALONE
        if right := chunks.neighbour(self.word, on_left=False):
            end = self.right_ends[: right.source[-1] - self.word][-1]
            scores, row = scores + end, LEFT + right.orientation
            yield "right", right, _values("right", scores[RIGHT], end[SPAN])
        if left := chunks.neighbour(self.word, on_left=True):
            end = self.left_ends[: self.word - left.source[0]][-1]
            yield "left", left, _values("left", scores[row] + end[row], end[SPAN])


def _sides_with_words(anchor: Anchor, derivation: Derivation) -> list[str]:
    edges = {"left": 0, "right": derivation.source_size - 1}
    return [side for side, edge in edges.items() if anchor.word != edge]


def _values(side: str, scores: Table, span: Table) -> Table:
    values = np.zeros((len(Orientation), len(FEATURES)), np.float32)
    values[:, FEATURES.index(side)] = _normalized(scores)
    values[:, FEATURES.index(f"{side}-span")] = span
    return values


def _normalized(scores: Table) -> Table:
    return np.asarray(scores - np.logaddexp.reduce(scores, axis=-1, keepdims=True))


def _monotone_odds(scores: Table) -> float:
    monotone = np.logaddexp(scores[Orientation.MA], scores[Orientation.MG])
    return float(monotone - np.logaddexp(scores[Orientation.RA], scores[Orientation.RG]))


@dataclass(frozen=True)
class NeighbourFactors(FactorSet):
    kind = "neighbours"

    feature_count: int
    """The first four of FEATURES, or all; and then one more with `counts_missing`."""
    anchors: Sequence[Anchor]
    """In source order."""
    counts_missing: bool = False
    """Whether the last feature counts the sides that have words, but no neighbour."""

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        chunks, total, missing = Chunks(derivation.links), np.zeros(len(FEATURES)), 0
        for anchor in self.anchors:
            if fault := chunks.fault(anchor.word):
                total[FEATURES.index(fault)] += 1
                continue
            missing += len(_sides_with_words(anchor, derivation))
            for _, neighbour, values in anchor.sides(chunks, derivation.target):
                total += values[neighbour.orientation]
                missing -= 1
        return np.array(self._used(total.tolist(), missing))

    def _used(self, values: Sequence[float], missing: int = 0) -> list[float]:
        """This set's features, from the values of FEATURES and the count of missing neighbours."""
        if self.counts_missing:
            return [*values[: self.feature_count - 1], missing]
        return list(values[: self.feature_count])

    def observe(self, derivation: Derivation) -> list[Observation]:
        chunks, zeros = Chunks(derivation.links), [0.0] * len(FEATURES)
        observations: list[Observation] = []
        for anchor in self.anchors:
            spans, fault = ((anchor.word, anchor.word + 1),), chunks.fault(anchor.word)
            counted = self._used([float(name == fault) for name in FEATURES])
            seen = {
                "right": Observation(spans, "right", fault, counted, {}),
                "left": Observation(spans, "left", None, self._used(zeros), {}),
            }
            if self.counts_missing and not fault:
                for side in _sides_with_words(anchor, derivation):
                    seen[side] = Observation(spans, side, MISSING, self._used(zeros, 1), {})
            for side, neighbour, values in () if fault else anchor.sides(chunks, derivation.target):
                rows = map(self._used, values.tolist())
                options = dict(zip(Orientation.__members__, rows, strict=True))
                name = neighbour.orientation.name
                seen[side] = Observation(spans, side, name, options[name], options)
            observations += seen.values()
        return observations

    def preferences(self, weights: Sequence[float]) -> Iterator[Preference]:
        """For the anchor's commonest translation, and neighbours of one word."""
        for word, _, parts, left_ends, right_ends in self.anchors:
            scores = parts[0] + right_ends[0]
            right = _normalized(scores[RIGHT])
            lefts = _normalized((scores + left_ends[0])[LEFT:LEFT_ALONE])
            left = np.logaddexp.reduce(lefts + right[:, None])
            yield word, word + 1, weights[FEATURES.index("right")] * _monotone_odds(right)
            yield word - 1, word, weights[FEATURES.index("left")] * _monotone_odds(left)

    def oracle(self, reference: Derivation) -> Self:
        chunks, anchors = Chunks(reference.links), []
        for word, *_ in self.anchors:
            parts, ends = np.zeros((2, 1, *PART), np.float32)
            for on_left, rows in ((False, RIGHT), (True, slice(LEFT, SPAN))):
                found = None if chunks.fault(word) else chunks.neighbour(word, on_left=on_left)
                wanted = found and found.orientation
                parts[0, rows] = [oracle_score(o, wanted, len(Orientation)) for o in Orientation]
            anchors.append(Anchor(word, [], parts, ends, ends))
        return replace(self, anchors=anchors)

    def shuffled(self, random: np.random.Generator) -> Self:
        anchors = [
            Anchor(word, translations, *(shuffle_outcomes(table, 2, random) for table in tables))
            for word, translations, *tables in self.anchors
        ]
        return replace(self, anchors=anchors)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        return _core.neighbour_factors(
            sentence_size, self.feature_count, self.anchors, self.counts_missing
        )

    def to_json(self) -> dict[str, Any]:
        anchors = [(*anchor[:2], *map(pack, anchor[2:])) for anchor in self.anchors]
        return {
            "feature_count": self.feature_count,
            "anchors": anchors,
            "counts_missing": self.counts_missing,
        }

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        anchors = [
            Anchor(word, translations, *(unpack(packed, PART) for packed in tables))
            for word, translations, *tables in record["anchors"]
        ]
        return cls(record["feature_count"], anchors, record["counts_missing"])
