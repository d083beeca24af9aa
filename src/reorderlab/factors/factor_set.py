"""What every kind of factor provides."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.derivation import Derivation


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
    def compile(self, sentence_size: int) -> _core.FactorSet:
        """The same factors, for the decoders."""

    @abstractmethod
    def to_json(self) -> dict[str, Any]: ...

    @classmethod
    @abstractmethod
    def from_json(cls, record: dict[str, Any]) -> Self: ...
