"""The order that reordering models find most probable, without translating.

Each factor says how much it prefers two words in their order to the two swapped. The children of
each tree node then take the order with the highest sum, so a word that no factor names moves with
its phrase. Punctuation stays, and no sibling crosses it: few factors speak of such a move, and they
are often wrong.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from reorderlab import _core
from reorderlab.models.model import AnyModel
from reorderlab.models.training.factors import TrainedModel
from reorderlab.text.sentence import Sentence
from reorderlab.text.typography import Marks, plain_sentence


class Preorderer:
    def __init__(self, models: Iterable[tuple[AnyModel, Path]], marks: Marks = ()) -> None:
        """Each model comes with its classifier's folder."""
        self._models = [TrainedModel(model, folder) for model, folder in models]
        self._marks = marks

    def permutation(self, sentence: Sentence) -> list[int]:
        """The words' positions, in their new order. Without a parse, nothing moves."""
        sentence = plain_sentence(sentence, self._marks)
        preferences = [
            preference for model in self._models for preference in model.preferences(sentence)
        ]
        return _core.best_tree_order(len(sentence), list(_movable_rows(sentence)), preferences)

    def words(self, sentence: Sentence) -> list[str]:
        return [sentence.words[word].form for word in self.permutation(sentence)]


def _movable_rows(sentence: Sentence) -> Iterator[list[int]]:
    """Each run of siblings between punctuation, as their starts and then the run's end."""
    for node in sentence.tree.walk() if sentence.tree else ():
        if len(node.children) < 2:
            continue
        row = [node.start]
        for child in node.children:
            if child.children or not _is_punctuation(sentence.words[child.start].form):
                row.append(child.end)
                continue
            if len(row) > 2:
                yield row
            row = [child.end]
        if len(row) > 2:
            yield row


@lru_cache(maxsize=1 << 16)
def _is_punctuation(form: str) -> bool:
    return all(unicodedata.category(character).startswith("P") for character in form)
