"""Constituency trees from dependencies. `tables/projection.yaml` holds all that is linguistic."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, Self

from pydantic import model_validator

from reorderlab.annotation.conditions import DependencyTree, Rule, Rules, load_table
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Constituent, Word

OUTER = "outer"


class Layer(Section):
    label: str | None = None
    headed: bool = False
    wraps: tuple[str, ...] = ()


class ProjectionTable(Section):
    phrases: dict[str, str]
    layers: dict[str, Layer]
    attachments: list[Rule[str]]
    bare: list[Rule[bool]]
    labels: list[Rule[str | None]]
    wrappers: list[Rule[tuple[str, ...]]]
    hoisted: frozenset[str]

    @model_validator(mode="after")
    def _layers_exist(self) -> Self:
        for name in ["core", *(rule.gives for rule in self.attachments)]:
            if name not in (OUTER, *self.layers):
                raise ValueError(f"there is no layer `{name}`. Add it under `layers`")
        return self


class _Phrase(NamedTuple):
    word: int
    node: Constituent


class Projector:
    def __init__(self, table: Path | None = None) -> None:
        self._table = load_table(ProjectionTable, "projection", table)
        self._layers = list(self._table.layers.values())
        self._depths = {name: depth for depth, name in enumerate(self._table.layers)}
        self._attachment = Rules(self._table.attachments, "core")
        self._is_bare = Rules(self._table.bare, False)
        self._label = Rules(self._table.labels, None)
        self._wrappers = Rules(self._table.wrappers, ())

    def __call__(self, words: Sequence[Word]) -> Constituent | None:
        tree = DependencyTree(words)
        waiting: dict[int | None, list[_Phrase]] = {}
        for word in tree.bottom_up():
            phrases = sorted(waiting.pop(word, []), key=lambda phrase: phrase.node.start)
            left, right = self._adjacent(tree, word, phrases)
            taken = {phrase.word for phrase in left + right}
            # What a crossing arc cuts off from its head goes to the head's head.
            waiting.setdefault(words[word].head, []).extend(
                [_Phrase(word, self._build(tree, word, left, right))]
                + [phrase for phrase in phrases if phrase.word not in taken]
            )
        top = sorted(waiting.get(None, []), key=lambda phrase: phrase.node.start)
        if len(top) <= 1:
            return top[0].node if top else None
        root = next(phrase.node for phrase in top if words[phrase.word].head is None)
        return Constituent.over("S", (phrase.node for phrase in top), root.head)

    def _adjacent(
        self, tree: DependencyTree, word: int, phrases: list[_Phrase]
    ) -> tuple[list[_Phrase], list[_Phrase]]:
        """The phrases that join `word` without a gap on each side, nearest first."""
        left: list[_Phrase] = []
        right: list[_Phrase] = []
        for phrase in reversed(phrases):
            if phrase.node.end == (left[-1].node.start if left else word):
                left.append(phrase)
        for phrase in phrases:
            if phrase.node.start == (right[-1].node.end if right else word + 1):
                right.append(phrase)
        if tree.words[word].head is not None:
            for side in (left, right):
                while side and self._table.hoisted & tree.relations[side[-1].word]:
                    side.pop()
        return left, right

    def _build(
        self, tree: DependencyTree, word: int, left: list[_Phrase], right: list[_Phrase]
    ) -> Constituent:
        node = Constituent.leaf(tree.words[word].tag, word)
        if not left and not right and self._is_bare(tree, word):
            return node
        token = tree.words[word]
        phrases = self._table.phrases
        label = (
            self._label(tree, word)
            or phrases.get(token.tag)
            or phrases.get(token.universal_tag, "NP")
        )

        wanted = [
            [self._attachment(tree, dependent.word) for dependent in side] for side in (left, right)
        ]
        outermost = max(self._depths.get(name, 0) for name in ["core", *wanted[0], *wanted[1]])
        members: dict[int, list[tuple[Constituent, bool]]] = {0: []}
        for side, names in zip((left, right), wanted, strict=True):
            for phrase, name, depth in zip(
                side, names, self._settle(names, outermost), strict=True
            ):
                heads = self._layers[depth].headed and self._depths.get(name) == depth
                members.setdefault(depth, []).append((phrase.node, heads))
        for depth in sorted(members):
            layer = self._layers[depth]
            label = layer.label or label
            node = _wrap(label, _as_clause(node, layer.wraps), members[depth])
        return _as_clause(node, self._wrappers(tree, word))

    def _settle(self, names: list[str], outermost: int) -> list[int]:
        """The layer of each dependent on one side, nearest first."""
        depths = [outermost] * len(names)
        reached = 0
        for index, name in enumerate(names):
            if name != OUTER:
                depths[index] = reached = max(reached, self._depths[name])
        for index in reversed(range(len(names) - 1)):
            if names[index] == OUTER:
                depths[index] = depths[index + 1]
        return depths


def _as_clause(node: Constituent, labels: Sequence[str]) -> Constituent:
    """`labels` go from the inside out. A node with one of them gets those that follow it."""
    for inner, outer in pairwise(labels):
        if node.label == inner:
            node = Constituent.over(outer, [node], node.head)
    return node


def _wrap(label: str, inner: Constituent, members: list[tuple[Constituent, bool]]) -> Constituent:
    """One layer around `inner`. Each member that is a head, after the first, opens another node."""
    children, head = [inner], None
    members = sorted(
        members, key=lambda m: (m[0].start < inner.start, abs(m[0].start - inner.start))
    )
    for node, heads in members:
        if heads and head is not None:
            children = [Constituent.over(label, children, head)]
        head = node.head if heads else head
        children.insert(0 if node.start < inner.start else len(children), node)
    return Constituent.over(label, children, inner.head if head is None else head)
