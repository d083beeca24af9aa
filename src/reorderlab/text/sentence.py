"""The annotated source sentence, which is all that a reordering model knows of its input."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self

from reorderlab.base.files import read_json_lines, reading_stored, write_json_lines

Layer = Literal["roles", "synsets"]
"""Annotation beyond the parse, which is made only for the models that ask for it."""

PREDICATE = "V"
_PREDICATE_PARTS = (PREDICATE, f"C-{PREDICATE}")


class Word(NamedTuple):
    form: str
    lemma: str
    tag: str
    """The treebank's own part of speech, or the universal one where it has none."""
    universal_tag: str
    head: int | None
    """Counted from 0. None for a root."""
    relation: str
    features: str = "_"
    """Morphology, as CoNLL-U writes it."""


class Arc(NamedTuple):
    head: int
    dependent: int
    relation: str


class Role(NamedTuple):
    """A label as in PropBank (`ARG0`, `ARGM-TMP`, or `V`), on the words [start, end)."""

    label: str
    start: int
    end: int


class Frame(NamedTuple):
    predicate: int
    roleset: str
    roles: tuple[Role, ...]
    """In source order and without overlaps. The predicate is one of them."""

    @classmethod
    def of(cls, predicate: int, roleset: str, roles: Iterable[Role]) -> Self:
        """Where roles overlap, the earlier in `roles` stays."""
        given = list(roles)
        of_predicate = (
            r for r in given if r.label in _PREDICATE_PARTS and r.start <= predicate < r.end
        )
        kept = [next(of_predicate, Role(PREDICATE, predicate, predicate + 1))]
        for role in given:
            if role.start < role.end and all(
                role.end <= k.start or k.end <= role.start for k in kept
            ):
                kept.append(role)
        return cls(predicate, roleset, tuple(sorted(kept, key=lambda role: role.start)))

    @property
    def arguments(self) -> list[Role]:
        return [role for role in self.roles if role.label != PREDICATE]


@dataclass(frozen=True, slots=True)
class Constituent:
    """A node over the words [start, end). A leaf is one word, labelled with its tag."""

    label: str
    start: int
    end: int
    head: int
    """The position of the head word."""
    children: tuple["Constituent", ...] = ()

    @classmethod
    def leaf(cls, tag: str, position: int) -> Self:
        return cls(tag, position, position + 1, position)

    @classmethod
    def over(cls, label: str, children: Iterable["Constituent"], head: int) -> Self:
        row = tuple(children)
        return cls(label, row[0].start, row[-1].end, head, row)

    def walk(self) -> Iterator["Constituent"]:
        """All nodes, parents first and left to right. Trees can be too deep for recursion."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += node.children[::-1]


@dataclass(frozen=True)
class Sentence:
    words: tuple[Word, ...]
    tree: Constituent | None = None
    """None for a blank line or a failed parse. Such a sentence gets no factors."""
    collapsed: tuple[Arc, ...] = ()
    """The dependencies, with each preposition folded into the name of a relation."""
    frames: tuple[Frame, ...] = ()
    """The `roles` layer."""
    synsets: tuple[str | None, ...] = ()
    """The `synsets` layer: one for each word, such as `dog.n.01`."""

    @classmethod
    def unparsed(cls, forms: Iterable[str]) -> Self:
        return cls(tuple(Word(form, form.lower(), "X", "X", None, "root") for form in forms))

    def __len__(self) -> int:
        return len(self.words)

    @property
    def forms(self) -> list[str]:
        return [word.form for word in self.words]

    def to_json(self) -> dict[str, Any]:
        """The parse. Layers have files of their own."""
        nodes = self.tree.walk() if self.tree else ()
        tree = [(node.label, node.head, len(node.children)) for node in nodes]
        return {"words": self.words, "tree": tree, "collapsed": self.collapsed}

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        built: list[Constituent] = []
        for label, head, child_count in reversed(record["tree"]):
            children = [built.pop() for _ in range(child_count)]
            built.append(
                Constituent.over(label, children, head)
                if children
                else Constituent.leaf(label, head)
            )
        words, arcs = map(Word._make, record["words"]), map(Arc._make, record["collapsed"])
        return cls(tuple(words), built[0] if built else None, tuple(arcs))


def write_layer(path: Path, layer: Layer, values: Iterable[Sequence[Any]]) -> None:
    """Write each sentence's frames, or its synsets."""
    write_json_lines(path, ({layer: value} for value in values))


def read_sentences(parses: Path, *layers: Path) -> Iterator[Sentence]:
    with reading_stored(parses):
        for record, *additions in zip(*map(read_json_lines, (parses, *layers)), strict=True):
            sentence = Sentence.from_json(record)
            for addition in additions:
                if "roles" in addition:
                    frames = (
                        Frame(p, r, tuple(map(Role._make, roles)))
                        for p, r, roles in addition["roles"]
                    )
                    sentence = replace(sentence, frames=tuple(frames))
                else:
                    sentence = replace(sentence, synsets=tuple(addition["synsets"]))
            yield sentence


def is_word(token: str) -> bool:
    """Whether a token has a letter or a digit, unlike punctuation."""
    return any(map(str.isalnum, token))
