"""Semantic roles from rules over the dependencies. `tables/roles.yaml` holds the rules."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reorderlab.annotation.conditions import Rule, Rules, load_table
from reorderlab.annotation.roles.spans import SpannedTree
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Frame, Role, Sentence


class RoleTable(Section):
    predicates: list[Rule[bool]]
    copulas: dict[str, str]
    arguments: list[Rule[str | None]]
    shared_subject: frozenset[str]
    subjects: frozenset[str]
    modified_noun: list[Rule[str | None]]


class RoleRules:
    def __init__(self, table: Path | None = None) -> None:
        self._table = load_table(RoleTable, "roles", table)
        self._is_predicate = Rules(self._table.predicates, False)
        self._argument = Rules(self._table.arguments, None)
        self._modified_noun = Rules(self._table.modified_noun, None)

    def __call__(self, batch: Sequence[Sentence]) -> list[tuple[Frame, ...]]:
        return [self._frames(SpannedTree(s.words)) if s.tree else () for s in batch]

    def _frames(self, tree: SpannedTree) -> tuple[Frame, ...]:
        return tuple(
            Frame.of(position, word.lemma, self._roles(tree, position))
            for position, word in enumerate(tree.words)
            if self._is_predicate(tree, position)
        )

    def _roles(self, tree: SpannedTree, predicate: int) -> Iterator[Role]:
        top, token = predicate, tree.words[predicate]
        if token.head is not None and token.relation in self._table.copulas:
            top = token.head
            yield Role(self._table.copulas[token.relation], *tree.bare_phrase(top, predicate))
        for dependent in [*tree.dependents[top], *self._shared_subjects(tree, top)]:
            if label := self._argument(tree, dependent):
                yield Role(label, *tree.phrase(dependent))
        noun = tree.words[top].head
        if noun is not None and (label := self._modified_noun(tree, top)):
            yield Role(label, *tree.bare_phrase(noun, top))

    def _shared_subjects(self, tree: SpannedTree, word: int) -> list[int]:
        table, owner = self._table, word
        while not table.subjects & tree.dependent_relations[owner]:
            head = tree.words[owner].head
            if head is None or not table.shared_subject & tree.relations[owner]:
                return []
            owner = head
        others = tree.dependents[owner] if owner != word else []
        return [other for other in others if table.subjects & tree.relations[other]]
