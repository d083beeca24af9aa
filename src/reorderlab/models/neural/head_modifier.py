"""`head-modifier` with the network, which is asked about the modifier and its head."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from reorderlab.models.factors.word_order import WordFactor, WordOrderFactors
from reorderlab.models.head_modifier import (
    PLACEMENT,
    TYPES,
    Dependency,
    HeadModifier,
    dependencies,
    events,
    feature_values,
)
from reorderlab.models.neural.cases import Case, Parts, Term
from reorderlab.models.neural.model import NeuralClassifier
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Reading


def _term(modifier: int, head: int, relation: str) -> Term:
    return Term(modifier, head, [f"{n} {element}" for n, element in enumerate(relation.split())])


class NeuralHeadModifier(NeuralClassifier, HeadModifier):
    kind: str = "head-modifier"

    unused_settings = ("threshold", "alpha")

    @property
    def parts(self) -> Parts:
        return {"order": (False, True)}

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[tuple[Dependency, bool]]:
        return list(events(sentence, derivation))

    def cases(self, observed: list[Any]) -> Iterator[Case]:
        return (Case("order", swapped, [_term(*dependency)]) for dependency, swapped in observed)

    def read_factors(self, _: Any, reading: "Reading", sentence: Sentence) -> WordOrderFactors:
        found = list(dependencies(sentence))
        logs = reading.log_probabilities([_term(*dependency) for dependency in found])["order"]
        factors = [
            WordFactor(dependency.modifier, [dependency.head], feature_values(dependency, by_order))
            for dependency, by_order in zip(
                found, logs.astype(float).round(4).tolist(), strict=True
            )
        ]
        return WordOrderFactors(PLACEMENT, 2 * len(TYPES), factors)
