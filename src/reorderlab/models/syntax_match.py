"""Marton and Resnik's (2008) soft syntactic constraints, as Li et al. (2014) use them.

A feature `XP=` counts the rules that span exactly a constituent or word labelled XP, and `XP+`
those that cross such a constituent. Nothing is predicted: tuning alone finds which matter.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

from pydantic import PositiveInt

from reorderlab.base.files import read_json, write_json
from reorderlab.models.factors.factor_set import Feature
from reorderlab.models.factors.span_match import SpanFactor, SpanMatchFactors
from reorderlab.models.model import Model, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Constituent, Sentence

Example = str
"""The name of a feature that a training sentence could have."""
Inventory = dict[str, int]
"""Each feature's number."""


def nodes(sentence: Sentence) -> Iterator[Constituent]:
    return sentence.tree.walk() if sentence.tree else iter(())


class SyntaxMatch(Model[Example, Inventory]):
    kind: str = "syntax-match"
    threshold: PositiveInt = 5
    """A label in fewer training sentences than this gets no features."""
    oracle: Literal[False] = False
    """Nothing is predicted, so there is no oracle."""

    training_settings = ("threshold",)

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        equal = {f"{node.label}=" for node in nodes(sentence)}
        return sorted(equal | {f"{node.label}+" for node in nodes(sentence) if node.children})

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        names = (name for name, count in Counter(examples).items() if count >= self.threshold)
        write_json(folder / "features.json", sorted(names))

    def load(self, folder: Path) -> Inventory:
        return {name: number for number, name in enumerate(read_json(folder / "features.json"))}

    def predictions(self, classifier: Inventory, example: Example) -> Iterator[Prediction]:
        return iter(())

    def decoder_features(self, classifier: Inventory) -> list[Feature]:
        return [Feature(name, 0) for name in classifier]

    def factors(self, classifier: Inventory, sentence: Sentence) -> SpanMatchFactors:
        factors = [
            SpanFactor(n.start, n.end, classifier.get(f"{n.label}="), classifier.get(f"{n.label}+"))
            for n in nodes(sentence)
        ]
        return SpanMatchFactors(len(classifier), factors)
