"""Heads and dependencies from constituency trees. `tables/head_rules.yaml` holds the rules."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from reorderlab.annotation.conditions import DependencyTree, load_table
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Constituent, Word

Direction = Literal["left", "right"]
Step = Annotated[dict[Direction, frozenset[str]], Field(min_length=1, max_length=1)]


class RelationRule(Section):
    child: frozenset[str]
    parent: frozenset[str] | None = None
    head: frozenset[str] | None = None
    side: Direction | None = None
    gives: str

    def fits(self, child: Constituent, parent: Constituent, head: Constituent) -> bool:
        return (
            child.label in self.child
            and (not self.parent or parent.label in self.parent)
            and (not self.head or head.label in self.head)
            and self.side in (None, "left" if child.start < head.start else "right")
        )


class HeadTable(Section):
    heads: dict[str, list[Step]]
    content_heads: dict[str, list[Step]]
    chinese_heads: dict[str, list[Step]]
    chinese_labels: frozenset[str]
    relations: list[RelationRule]
    universal_tags: dict[str, frozenset[str]]


class HeadRules:
    def __init__(self, table: Path | None = None) -> None:
        self._table = load_table(HeadTable, "head_rules", table)
        tags = self._table.universal_tags
        self.universal_tags = {tag: universal for universal in tags for tag in tags[universal]}
        self.phrases = self._table.heads.keys()

    def with_heads(self, tree: Constituent) -> Constituent:
        """The same tree, with the head of each node found anew."""
        return self._headed(tree, self._table.heads)

    def dependencies(self, forms: Sequence[str], tree: Constituent) -> list[Word]:
        """The words of a sentence of which only the tree is known."""
        tree = self._headed(tree, self._table.heads | self._table.content_heads)
        arcs: dict[int, tuple[int | None, str]] = {tree.head: (None, "root")}
        for node in tree.walk():
            for child in node.children:
                if child.head != node.head:
                    arcs[child.head] = (node.head, self._relation(child, node))
        tags = [node.label for node in tree.walk() if not node.children]
        return [
            Word(form, form.lower(), tag, self.universal_tags.get(tag, "X"), *arcs[position])
            for position, (form, tag) in enumerate(zip(forms, tags, strict=True))
        ]

    def _headed(self, tree: Constituent, rules: dict[str, list[Step]]) -> Constituent:
        if any(node.label in self._table.chinese_labels for node in tree.walk()):
            rules = rules | self._table.chinese_heads
        return _rebuilt(tree, lambda label, row: self._head_child(rules.get(label, []), row))

    def _head_child(self, steps: Sequence[Step], children: list[Constituent]) -> Constituent:
        row = [c for c in children if self.universal_tags.get(c.label) != "PUNCT"] or children
        for step in steps:
            for side, labels in step.items():
                for child in row if side == "left" else reversed(row):
                    if child.label in labels:
                        return child
        return row[-1] if steps and "right" in steps[0] else row[0]

    def _relation(self, child: Constituent, parent: Constituent) -> str:
        head = next(other for other in parent.children if other.head == parent.head)
        fitting = (rule.gives for rule in self._table.relations if rule.fits(child, parent, head))
        return next(fitting, "dep")


def with_heads_of(words: Sequence[Word], tree: Constituent) -> Constituent:
    """The same tree, with each node headed by its word that is highest in the dependencies."""
    depths = DependencyTree(words).depths()
    return _rebuilt(tree, lambda _, children: min(children, key=lambda child: depths[child.head]))


def _rebuilt(
    tree: Constituent, head_child: Callable[[str, list[Constituent]], Constituent]
) -> Constituent:
    built: list[Constituent] = []
    for node in reversed(list(tree.walk())):
        if children := [built.pop() for _ in node.children]:
            node = Constituent.over(node.label, children, head_child(node.label, children).head)
        built.append(node)
    return built[0]
