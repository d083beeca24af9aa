"""Liu, Li, Zhao, Zhang and Liu (2010): Head-modifier Relation based Non-lexical Reordering Model
for Phrase-Based Translation.

Every word but the root modifies a head. How often the two swap in translation is counted for each
relation, which describes their place in the tree by tags and labels alone.
"""

from collections.abc import Iterator, Sequence
from math import log
from pathlib import Path
from typing import NamedTuple

from pydantic import PositiveFloat, PositiveInt

from reorderlab.base.files import read_json, write_json
from reorderlab.models.factors.factor_set import Feature
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.word_order import (
    Order,
    WordFactor,
    WordOrderFactors,
    observe,
    outcomes,
)
from reorderlab.models.model import BatchModel, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Constituent, Sentence

# Section 5: DiscardLink, BorrowLink and FindAnchor.
PLACEMENT = Placement(LinkChoice.LIKELIEST, Unlinked.BORROWS, anchors_only=True)
TYPES = ("rm1", "rm2", "rm3", "rm4")
# The paper's constant c.
SMOOTHING_C = 5

Example = tuple[str, bool]
"""A relation, and whether it was swapped."""
Counts = dict[str, list[int]]
"""For each relation, its monotone and its swapped events."""


class Dependency(NamedTuple):
    modifier: int
    head: int
    relation: str


def dependencies(sentence: Sentence) -> Iterator[Dependency]:
    """Each modifier with its relation <m, h, d, l, p, s> (section 3.2)."""

    def tag(node: Constituent) -> str:
        return sentence.words[node.head].tag

    nodes = list(sentence.tree.walk()) if sentence.tree else []
    parent_label = {id(child): node.label for node in nodes for child in node.children}
    for node in nodes:
        tags = ["-", *("-" if c.head == node.head else tag(c) for c in node.children), "-"]
        for index, child in enumerate(node.children):
            if child.head != node.head:
                direction = "left" if node.head < child.head else "right"
                grandparent = parent_label.get(id(node), "TOP")
                siblings = f"{tags[index]}/{tags[index + 2]}"
                relation = (tag(child), tag(node), direction, node.label, grandparent, siblings)
                yield Dependency(child.head, node.head, " ".join(relation))


def events(sentence: Sentence, derivation: Derivation) -> Iterator[tuple[Dependency, bool]]:
    """Each dependency that is scored, and whether it was swapped."""
    places = PLACEMENT.places(derivation)
    for dependency in dependencies(sentence):
        if outcome := observe(PLACEMENT, places, dependency.modifier, [dependency.head]):
            yield dependency, outcome.orders == (Order.SWAPPED,)


def reordering_type(dependency: Dependency, swapped: bool) -> str:
    if dependency.head < dependency.modifier:
        return "rm1" if swapped else "rm2"
    return "rm3" if swapped else "rm4"


def probability(counts: Counts, relation: str, swapped: bool, alpha: float | None = None) -> float:
    """Equation 3, with equation 4's alpha unless one is given."""
    if relation not in counts:
        return 0.5
    seen = sum(counts[relation])
    alpha = alpha or 1 / (SMOOTHING_C * seen)
    return (counts[relation][swapped] + alpha) / (seen + 2 * alpha)


def feature_values(dependency: Dependency, logs: Sequence[float]) -> list[list[float]]:
    """Each outcome's counts and log-probabilities, given those of monotone and of swapped."""
    by_order = [[0.0] * 2 * len(TYPES) for _ in range(2)]
    for swapped, values in zip((False, True), by_order, strict=True):
        number = TYPES.index(reordering_type(dependency, swapped))
        values[number], values[len(TYPES) + number] = 1, logs[swapped]
    return [by_order[outcome.orders[0] == Order.SWAPPED] for outcome in outcomes(1)]


class HeadModifier(BatchModel[Example, Counts]):
    kind: str = "head-modifier"
    threshold: PositiveInt = 1
    """Relations seen less often than this are treated as unseen."""
    alpha: PositiveFloat | None = None
    """The count that is added to each order. If not given: the paper's, which is far smaller."""

    training_settings = ("threshold",)
    factor_settings = ("alpha",)

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        return [(pair.relation, swapped) for pair, swapped in events(sentence, derivation)]

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        counts: Counts = {}
        for relation, swapped in examples:
            counts.setdefault(relation, [0, 0])[swapped] += 1
        frequent = {r: seen for r, seen in counts.items() if sum(seen) >= self.threshold}
        write_json(folder / "counts.json", frequent)

    def load(self, folder: Path) -> Counts:
        return dict(read_json(folder / "counts.json"))

    def predictions(self, classifier: Counts, example: Example) -> Iterator[Prediction]:
        relation, swapped = example
        yield Prediction("order", swapped, probability(classifier, relation, swapped=True) > 0.5)

    def decoder_features(self, classifier: Counts) -> list[Feature]:
        return [Feature(f"{name}-count", 0) for name in TYPES] + [
            Feature(f"{name}-log-probability", 0.3) for name in TYPES
        ]

    def batch_factors(
        self, classifier: Counts, sentences: Sequence[Sentence]
    ) -> Iterator[WordOrderFactors]:
        tables: dict[str, list[list[float]]] = {}
        for sentence in sentences:
            factors = []
            for dependency in dependencies(sentence):
                modifier, head, relation = dependency
                if relation not in tables:
                    shares = (
                        probability(classifier, relation, s, self.alpha) for s in (False, True)
                    )
                    tables[relation] = feature_values(dependency, list(map(log, shares)))
                factors.append(WordFactor(modifier, [head], tables[relation]))
            yield WordOrderFactors(PLACEMENT, 2 * len(TYPES), factors)
