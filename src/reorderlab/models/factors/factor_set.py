"""What every kind of factor provides."""

from abc import ABC, abstractmethod
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from math import log
from operator import mul
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.text.derivation import Derivation

Table = NDArray[np.float32]
Values = Sequence[float] | NDArray[np.floating[Any]]
"""A value for each of a model's features."""
Span = tuple[int, int]
"""The source words [start, end)."""
Preference = tuple[int, int, float]
"""A word, a later one, and how much more the factors give for keeping the two in that order."""

# As in Li et al. (2014). At 1, every other type would be impossible.
ORACLE_SHARE = 0.9


class Feature(NamedTuple):
    name: str
    weight: float
    """Where tuning starts."""
    tuned: bool = True


class Observation(NamedTuple):
    """What one factor saw in a derivation."""

    spans: tuple[Span, ...]
    """In source order."""
    part: str
    """Which of the model's predictions this is, such as `leftmost`."""
    outcome: str | None
    """None if the factor did not fire."""
    values: Values
    options: Mapping[str, Values]
    """The values of each reordering type that the model predicts, all else being as it was."""

    @property
    def has_type(self) -> bool:
        return self.outcome in self.options

    def expected(self, weights: Sequence[float]) -> str | None:
        def score(name: str) -> float:
            return float(sum(map(mul, weights, self.options[name])))

        return max(self.options, key=score, default=None)


class FactorSet(ABC):
    """One model's factors on one source sentence."""

    kind: ClassVar[str]
    has_types: ClassVar[bool] = True
    """Whether it observes reordering types, which word links alone decide."""

    @abstractmethod
    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        """The feature values of a finished derivation. The decoders must arrive at the same."""

    @abstractmethod
    def observe(self, derivation: Derivation) -> list[Observation]:
        """`score`, factor by factor. With `options`, they are the same ones for any derivation."""

    @abstractmethod
    def preferences(self, weights: Sequence[float]) -> Iterable[Preference]:
        """What the factors say of word order when there is no translation."""

    @abstractmethod
    def oracle(self, reference: Derivation) -> Self:
        """The same factors, scored by log-probabilities that favour the reference's types."""

    def oracle_features(self, own: list[Feature]) -> list[Feature]:
        return own

    @abstractmethod
    def shuffled(self, random: np.random.Generator) -> Self:
        """A control: the same values, given to outcomes at random."""

    @abstractmethod
    def compile(self, sentence_size: int) -> _core.FactorSet:
        """The same factors, for the decoders."""

    @abstractmethod
    def to_json(self) -> dict[str, Any]: ...

    @classmethod
    @abstractmethod
    def from_json(cls, record: dict[str, Any]) -> Self: ...


def score_pairs(sets: Sequence[FactorSet], pairs: Sequence[Derivation]) -> list[list[float]]:
    """Each aligned pair's `score` in all of one sentence's sets, by the decoders' quicker code."""
    linked = [(pair.target, pair.steps[0].links) for pair in pairs if pair.steps[0].links]
    compiled = [factors.compile(pairs[0].source_size) for factors in sets] if linked else []
    rows = iter(_core.score_pairs(compiled, linked).tolist())
    # The decoders have no rules without a link.
    return [
        next(rows) if pair.steps[0].links else [v for s in sets for v in s.score(pair).tolist()]
        for pair in pairs
    ]


def oracle_score(outcome: object, wanted: object | None, types: int) -> float:
    """Li et al. (2014): the other types share what is left. Without a reference's, all do."""
    if wanted is None or types == 1:
        return -log(types)
    return log(ORACLE_SHARE if outcome == wanted else (1 - ORACLE_SHARE) / (types - 1))


def shuffle_outcomes(table: Table, axis: int, random: np.random.Generator) -> Table:
    """Each entry of the first axis gets its own order along `axis`."""
    order = (random.permutation(table.shape[axis]) for _ in table)
    return np.array([entry.take(next(order), axis - 1) for entry in table], np.float32)


def in_pieces(table: Table, sizes: Iterable[int]) -> Iterator[Table]:
    return (table[start:end] for start, end in pairwise(accumulate(sizes, initial=0)))


def pack(table: Table) -> str:
    """Numbers as JSON would take ten times as long to read."""
    return b64encode(table.astype("<f4").tobytes()).decode()


def unpack(packed: str, row_shape: tuple[int, ...]) -> Table:
    return np.frombuffer(b64decode(packed), "<f4").reshape(-1, *row_shape)
