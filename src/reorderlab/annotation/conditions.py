"""The rules of which the label tables are made: conditions on a word in a dependency tree."""

from collections.abc import Iterable, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Generic, Literal, TypeVar

from pydantic import ConfigDict

from reorderlab.base.settings import Section
from reorderlab.text.sentence import Word
from reorderlab.text.yaml_files import Settings, read_yaml, validated

Result = TypeVar("Result")


def load_table(kind: type[Settings], name: str, replacement: Path | None = None) -> Settings:
    path = replacement or Path(str(files("reorderlab.annotation") / "tables" / f"{name}.yaml"))
    return validated(kind, read_yaml(path), str(path))


class DependencyTree:
    """A sentence's words, indexed for rules."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        # `obl:tmod` is also an `obl`.
        self.relations = [{word.relation, word.relation.partition(":")[0]} for word in words]
        self.tags = [{word.tag, word.universal_tag} for word in words]
        self.dependents: list[list[int]] = [[] for _ in words]
        self.dependent_relations: list[set[str]] = [set() for _ in words]
        for position, word in enumerate(words):
            if word.head is not None:
                self.dependents[word.head].append(position)
                self.dependent_relations[word.head] |= self.relations[position]

    def marker(self, word: int) -> str:
        """The word's preposition or conjunction, or else the word itself."""
        markers = (d for d in self.dependents[word] if self.relations[d] & {"case", "mark"})
        return self.words[next(markers, word)].form.lower()

    def bottom_up(self) -> list[int]:
        """Every word after its dependents."""
        order = [position for position, word in enumerate(self.words) if word.head is None]
        for position in order:
            order.extend(self.dependents[position])
        return order[::-1]

    def depths(self) -> list[int]:
        """The number of arcs from each word up to a root."""
        depths = [0] * len(self.words)
        for position in reversed(self.bottom_up()):
            for dependent in self.dependents[position]:
                depths[dependent] = depths[position] + 1
        return depths


class Rule(Section, Generic[Result]):
    """Fits a word if every condition that is given holds. A list means any of its items."""

    # Looking for docstrings in each `Rule[…]` would add a second to the start of every command.
    model_config = ConfigDict(use_attribute_docstrings=False)

    relation: frozenset[str] | None = None
    tag: frozenset[str] | None = None
    word: frozenset[str] | None = None
    """The lemma, in lower case."""
    marker: frozenset[str] | None = None
    has: frozenset[str] | None = None
    """The relation of one of the word's dependents."""
    lacks: frozenset[str] | None = None
    """Relations that none of its dependents has."""
    side: Literal["left", "right"] | None = None
    """Where the word is, seen from its head."""
    head_relation: frozenset[str] | None = None
    head_tag: frozenset[str] | None = None
    head_word: frozenset[str] | None = None
    head_has: frozenset[str] | None = None
    gives: Result

    def fits(self, tree: DependencyTree, word: int) -> bool:
        if (
            (self.relation and self.relation.isdisjoint(tree.relations[word]))
            or (self.tag and self.tag.isdisjoint(tree.tags[word]))
            or (self.word and tree.words[word].lemma.lower() not in self.word)
            or (self.marker and tree.marker(word) not in self.marker)
            or (self.lacks and not self.lacks.isdisjoint(tree.dependent_relations[word]))
            or (self.has and self.has.isdisjoint(tree.dependent_relations[word]))
        ):
            return False
        head = tree.words[word].head
        if head is None:
            return not (
                self.side or self.head_relation or self.head_tag or self.head_word or self.head_has
            )
        return not (
            (self.side and self.side != ("left" if word < head else "right"))
            or (self.head_relation and self.head_relation.isdisjoint(tree.relations[head]))
            or (self.head_tag and self.head_tag.isdisjoint(tree.tags[head]))
            or (self.head_word and tree.words[head].lemma.lower() not in self.head_word)
            or (self.head_has and self.head_has.isdisjoint(tree.dependent_relations[head]))
        )


class Rules(Generic[Result]):
    """The first rule that fits a word decides."""

    def __init__(self, rules: Iterable[Rule[Result]], default: Result) -> None:
        self._rules = list(rules)
        self._default = default
        self._by_relation: dict[str, list[Rule[Result]]] = {}

    def __call__(self, tree: DependencyTree, word: int) -> Result:
        relation = tree.words[word].relation
        if relation not in self._by_relation:
            self._by_relation[relation] = [
                rule
                for rule in self._rules
                if not rule.relation or rule.relation & tree.relations[word]
            ]
        for rule in self._by_relation[relation]:
            if rule.fits(tree, word):
                return rule.gives
        return self._default
