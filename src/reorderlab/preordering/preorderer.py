"""The order that reordering models find most probable, without translating.

Each factor says how much it prefers two words in their order to the two swapped. The children of
each tree node then take the order with the highest sum, so a word that no factor names moves with
its phrase.
"""

from collections.abc import Iterable
from pathlib import Path

from reorderlab import _core
from reorderlab.models.model import AnyModel
from reorderlab.sentence import Sentence
from reorderlab.training.factors import TrainedModel


class Preorderer:
    def __init__(self, models: Iterable[tuple[AnyModel, Path]]) -> None:
        """Each model comes with its classifier's folder."""
        trained = [TrainedModel(model.for_preordering(), folder) for model, folder in models]
        # Not tuned weights, which say what a decoder's other features lack.
        self._models = [(own, [feature.weight for feature in own.features]) for own in trained]

    def permutation(self, sentence: Sentence) -> list[int]:
        """The words' positions, in their new order. Without a parse, nothing moves."""
        nodes = [
            [*(child.start for child in node.children), node.end]
            for node in (sentence.tree.walk() if sentence.tree else ())
            if len(node.children) > 1
        ]
        preferences = [
            preference
            for model, weights in self._models
            for preference in model.factors(sentence).preferences(weights)
        ]
        return _core.best_tree_order(len(sentence), nodes, preferences)
