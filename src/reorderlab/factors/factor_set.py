"""What every kind of factor provides."""

from abc import ABC, abstractmethod
from base64 import b64decode, b64encode
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.derivation import Derivation

Table = NDArray[np.float32]


class Feature(NamedTuple):
    name: str
    weight: float
    """Where tuning starts."""
    tuned: bool = True


class FactorSet(ABC):
    """One model's factors on one source sentence."""

    kind: ClassVar[str]

    @abstractmethod
    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        """The feature values of a finished derivation. The decoders must arrive at the same."""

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


def shuffle_outcomes(table: Table, axis: int, random: np.random.Generator) -> Table:
    """Each entry of the first axis gets its own order along `axis`."""
    order = (random.permutation(table.shape[axis]) for _ in table)
    return np.array([own.take(next(order), axis - 1) for own in table], np.float32)


def pack(table: Table) -> str:
    """Numbers as JSON would take ten times as long to read."""
    return b64encode(table.astype("<f4").tobytes()).decode()


def unpack(packed: str, row_shape: tuple[int, ...]) -> Table:
    return np.frombuffer(b64decode(packed), "<f4").reshape(-1, *row_shape)
