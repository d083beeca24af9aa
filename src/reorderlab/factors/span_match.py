"""The span-match kind: whether a rule's source span equals or crosses a given span."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.derivation import Derivation
from reorderlab.factors.factor_set import FactorSet


class SpanFactor(NamedTuple):
    start: int
    end: int
    if_equal: int | None
    """The feature that counts a rule on exactly these words."""
    if_crossed: int | None
    """The feature that counts a rule on only some of these words, and on some others."""

    def feature_for(self, span: range) -> int | None:
        if (span.start, span.stop) == (self.start, self.end):
            return self.if_equal
        crosses = (
            span.start < self.start < span.stop < self.end
            or self.start < span.start < self.end < span.stop
        )
        return self.if_crossed if crosses else None


@dataclass(frozen=True)
class SpanMatchFactors(FactorSet):
    """A feature counts once for a rule, however many factors name it. Glue is not scored."""

    kind = "span-match"

    feature_count: int
    factors: Sequence[SpanFactor]

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        total = np.zeros(self.feature_count)
        for step in derivation.steps:
            for feature in {factor.feature_for(step.source) for factor in self.factors} - {None}:
                total[feature] += 1
        return total

    def shuffled(self, random: np.random.Generator) -> Self:
        """The spans are what matters here, so each moves to a random place."""
        size = max((factor.end for factor in self.factors), default=0)
        moves = [int(random.integers(-f.start, size - f.end + 1)) for f in self.factors]
        factors = [
            factor._replace(start=factor.start + move, end=factor.end + move)
            for factor, move in zip(self.factors, moves, strict=True)
        ]
        return replace(self, factors=factors)

    def compile(self, sentence_size: int) -> _core.FactorSet:
        return _core.span_match_factors(sentence_size, self.feature_count, self.factors)

    def to_json(self) -> dict[str, Any]:
        return {"feature_count": self.feature_count, "factors": self.factors}

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        return cls(record["feature_count"], [SpanFactor(*factor) for factor in record["factors"]])
