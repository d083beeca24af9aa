"""TIGER's dependencies in the form that the other tables know, by `tables/tiger.yaml`."""

from collections.abc import Sequence

from reorderlab.annotation.conditions import DependencyTree, Rule, Rules, load_table
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Word

# These occur in the known label sets too, so they are no sign of another.
_COMMON_RELATIONS = {"root", "punct", "dep", "cc"}


class ConversionTable(Section):
    labels: frozenset[str]
    universal_tags: dict[str, frozenset[str]]
    promoted: list[Rule[str | None]]
    raised: list[Rule[bool]]
    relations: list[Rule[str]]


class Converter:
    def __init__(self) -> None:
        table = load_table(ConversionTable, "tiger")
        self._labels = table.labels
        self._universal = {tag: name for name, tags in table.universal_tags.items() for tag in tags}
        self._promoted = Rules(table.promoted, None)
        self._is_raised = Rules(table.raised, False)
        self._relation = Rules(table.relations, "dep")

    def __call__(self, words: Sequence[Word]) -> Sequence[Word]:
        """A sentence with other labels stays as it is."""
        relations = {word.relation.lower() for word in words}
        if not relations <= self._labels or relations <= _COMMON_RELATIONS:
            return words
        words = [
            with_universal_tag(word, self._universal)._replace(relation=word.relation.lower())
            for word in words
        ]
        tree = DependencyTree(self._raise(self._promote(words)))
        return [
            word._replace(relation="root" if word.head is None else self._relation(tree, position))
            for position, word in enumerate(tree.words)
        ]

    def _promote(self, words: list[Word]) -> list[Word]:
        """From the top down, so that a verb rises over a whole chain of auxiliaries."""
        tree = DependencyTree(words)
        for position in reversed(tree.bottom_up()):
            head = words[position].head
            if head is not None and (relation := self._promoted(tree, position)):
                old = words[head]
                words = [w._replace(head=position) if w.head == head else w for w in words]
                words[position] = words[position]._replace(head=old.head, relation=old.relation)
                words[head] = old._replace(head=position, relation=relation)
                tree = DependencyTree(words)
        return words

    def _raise(self, words: list[Word]) -> list[Word]:
        tree = DependencyTree(words)
        return [
            word._replace(head=words[word.head].head)
            if word.head is not None and self._is_raised(tree, position)
            else word
            for position, word in enumerate(words)
        ]


def with_universal_tag(word: Word, by_tag: dict[str, str]) -> Word:
    """For a word that came without one."""
    if word.universal_tag != "X":
        return word
    return word._replace(universal_tag=by_tag.get(word.tag, "X"))
