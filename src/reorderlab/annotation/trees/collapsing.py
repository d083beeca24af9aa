"""Collapsed dependencies (de Marneffe and Manning 2008). Labels: `tables/collapsing.yaml`."""

from collections.abc import Sequence
from pathlib import Path

from reorderlab.annotation.conditions import DependencyTree, Rule, Rules, load_table
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Arc, Word


class CollapsingTable(Section):
    prepositions: frozenset[str]
    objects: frozenset[str]
    markers: list[Rule[bool]]
    conjunctions: frozenset[str]
    conjuncts: frozenset[str]
    dropped: frozenset[str]


class Collapser:
    def __init__(self, table: Path | None = None) -> None:
        self._table = load_table(CollapsingTable, "collapsing", table)
        self._is_marker = Rules(self._table.markers, False)

    def __call__(self, words: Sequence[Word]) -> tuple[Arc, ...]:
        tree = DependencyTree(words)
        relations = [word.relation for word in words]
        heirs: dict[int, int] = {}  # for each folded word, the word that takes its place
        for word in range(len(words)):
            if (heir := self._heir(tree, word)) is not None:
                heirs[word] = heir
                base = words[word].relation if words[heir].head == word else relations[heir]
                relations[heir] = f"{base}_{words[word].form.lower()}"

        def survivor(word: int) -> int:
            seen = set()
            while word in heirs and word not in seen:
                seen.add(word)
                word = heirs[word]
            return word

        arcs = []
        for word, token in enumerate(words):
            head = token.head
            while head is not None and survivor(head) == word:
                head = words[head].head
            if (
                head is not None
                and word not in heirs
                and not self._table.dropped & tree.relations[word]
            ):
                arcs.append(Arc(survivor(head), word, relations[word]))
        return tuple(arcs)

    def _heir(self, tree: DependencyTree, word: int) -> int | None:
        table, head = self._table, tree.words[word].head
        if head is None:
            return None
        if table.prepositions & tree.relations[word]:
            return next(
                (d for d in tree.dependents[word] if table.objects & tree.relations[d]), None
            )
        if self._is_marker(tree, word):
            return head
        if table.conjunctions & tree.relations[word]:
            conjuncts = [d for d in tree.dependents[head] if table.conjuncts & tree.relations[d]]
            earlier = [other for other in conjuncts if other < word < head]
            return next(iter(earlier[-1:] or (other for other in conjuncts if other > word)), None)
        return None
