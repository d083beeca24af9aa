"""The span-match kind: whether a rule's source span equals or crosses a given span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.models.factors.factor_set import FactorSet, Observation, Preference
from reorderlab.text.derivation import Derivation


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
    has_types = False

    feature_count: int
    factors: Sequence[SpanFactor]

    def score(self, derivation: Derivation) -> NDArray[np.float64]:
        fired = np.array([feature for _, feature, _ in self._fired(derivation)], int)
        return np.bincount(fired, minlength=self.feature_count).astype(float)

    def observe(self, derivation: Derivation) -> list[Observation]:
        """An observation for each rule and feature that it counts for. There are no types."""
        unit = np.eye(self.feature_count)
        return [
            Observation(((span.start, span.stop),), "rule", outcome, unit[feature], {})
            for span, feature, outcome in self._fired(derivation)
        ]

    def _fired(self, derivation: Derivation) -> Iterator[tuple[range, int, str]]:
        for span in (step.source for step in derivation.steps):
            features = {factor.feature_for(span): factor for factor in self.factors}
            for feature, factor in features.items():
                if feature is not None:
                    yield span, feature, "matches" if factor.start == span.start else "crosses"

    def preferences(self, weights: Sequence[float]) -> list[Preference]:
        return []

    def oracle(self, reference: Derivation) -> Self:
        raise UserError("A model that only matches spans predicts no types. Remove `oracle`.")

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
