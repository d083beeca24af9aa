"""How a translation came about: the rules used, their spans and the word links."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

from reorderlab import _core
from reorderlab.base.files import read_json_lines, reading_stored, write_json_lines


class Link(NamedTuple):
    source: int
    target: int
    strength: float = 1.0
    """Such as p(target word | source word). It decides between a word's links, and 0 is a guess."""


class Gap(NamedTuple):
    source: range
    target: range


@dataclass(frozen=True)
class Step:
    """One rule. All positions count from the start of the sentence."""

    source: range
    target: range
    links: tuple[Link, ...]
    """The links of the rule's own words."""
    gaps: tuple[Gap, ...] = ()
    """What other rules fill, in source order."""
    heads: tuple[int, ...] = ()
    """In a string-to-dependency system: the head of each word and gap of its target side."""
    glue_heads: tuple[int, ...] = ()
    """Likewise for the glue rule that joins it to the words before it, if one does."""

    @property
    def own_words(self) -> list[int]:
        return [word for word in self.source if all(word not in gap.source for gap in self.gaps)]


@dataclass(frozen=True)
class Derivation:
    target: tuple[str, ...]
    steps: tuple[Step, ...]
    """In target order, a rule before those in its gaps. Glue is left out."""

    @classmethod
    def of_pair(cls, source_size: int, target: Iterable[str], links: Iterable[Link]) -> Self:
        """An aligned sentence pair, which is a derivation of one rule."""
        words = tuple(target)
        return cls(words, (Step(range(source_size), range(len(words)), tuple(sorted(links))),))

    @classmethod
    def of_translation(cls, translation: _core.Translation) -> Self:
        steps = (
            Step(
                range(*step.source),
                range(*step.target),
                tuple(map(Link._make, step.links)),
                tuple(Gap(range(*source), range(*target)) for source, target in step.gaps),
                tuple(step.heads),
                tuple(step.glue_heads),
            )
            for step in translation.steps
        )
        return cls(tuple(translation.text.split()), tuple(steps))

    @property
    def links(self) -> list[Link]:
        return sorted(link for step in self.steps for link in step.links)

    @property
    def source_size(self) -> int:
        return max((step.source.stop for step in self.steps), default=0)

    def as_pair(self, positions: Sequence[int] | None = None) -> Self:
        """The derivation as one rule. `positions` has the old place of each pre-ordered word."""
        links = [
            link._replace(source=positions[link.source]) if positions else link
            for link in self.links
        ]
        return self.of_pair(self.source_size, self.target, links)


def write_pairs(path: Path, pairs: Iterable[Derivation]) -> None:
    write_json_lines(
        path, ([pair.source_size, " ".join(pair.target), pair.links] for pair in pairs)
    )


def read_pairs(path: Path) -> Iterator[Derivation]:
    with reading_stored(path):
        for size, target, links in read_json_lines(path):
            yield Derivation.of_pair(size, target.split(), map(Link._make, links))
