"""Where a source word lands in the target. The papers differ in this, so it is data."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from reorderlab.text.derivation import Derivation, Link, Step


class LinkChoice(IntEnum):
    """Which of a word's links counts."""

    FIRST = 0
    LAST = 1
    LIKELIEST = 2
    """The strongest; the first of equally strong ones."""


class Unlinked(IntEnum):
    """What a word without a link does. But for the last, it sees only its rule's own words."""

    UNPLACED = 0
    FOLLOWS = 1
    """Takes the place of the word before it, or leads the rule if no linked word is before it."""
    BORROWS = 2
    """Takes the place of the nearest linked word, the left one if two are as near."""
    FOLLOWS_ACROSS_RULES = 3
    """Takes the place of the word before it, in any rule, or else leads the sentence.

    Ties must be monotone, and a word's partners must be next to it.
    """


class Ties(IntEnum):
    """The order of two words that have one place."""

    MONOTONE = 0
    SWAPPED = 1


class Place(NamedTuple):
    position: tuple[int, int] | None
    """The target word. Those that lead rules there come first, by the rule's number.

    None for a word that stays unplaced.
    """
    linked: bool
    """With `anchors_only`, true only for an anchor."""


_START = (-1, 0)


@dataclass(frozen=True)
class Placement:
    link: LinkChoice
    unlinked: Unlinked
    ties: Ties = Ties.MONOTONE
    anchors_only: bool = False
    """Whether only the most strongly linked of the words on one target word is scored."""

    def places(self, derivation: Derivation) -> dict[int, Place]:
        """The place of each source word."""
        places, at_word = {}, len(derivation.steps)
        for number, step in enumerate(derivation.steps):
            chosen, rule_words = self._chosen_links(step), step.own_words
            for index, word in enumerate(rule_words):
                if link := chosen.get(word):
                    scored = not self.anchors_only or link == _anchor(link.target, chosen)
                    places[word] = Place((link.target, at_word), scored)
                elif self.unlinked in (Unlinked.UNPLACED, Unlinked.FOLLOWS_ACROSS_RULES):
                    places[word] = Place(None, False)
                elif lent := self._lent_link(index, [chosen.get(other) for other in rule_words]):
                    places[word] = Place((lent.target, at_word), False)
                else:
                    places[word] = Place((step.target.start, number), False)
        if self.unlinked == Unlinked.FOLLOWS_ACROSS_RULES:
            for word in sorted(places):
                if places[word].position is None:
                    places[word] = Place(places[word - 1].position if word else _START, False)
        return places

    def _chosen_links(self, step: Step) -> dict[int, Link]:
        def preference(link: Link) -> tuple[float, int]:
            strength = link.strength if self.link == LinkChoice.LIKELIEST else 0
            return strength, link.target if self.link == LinkChoice.LAST else -link.target

        return {link.source: link for link in sorted(step.links, key=preference)}

    def _lent_link(self, index: int, links: list[Link | None]) -> Link | None:
        reach = len(links) if self.unlinked == Unlinked.BORROWS else index
        lenders = [other for other in range(reach) if links[other]]
        return links[min(lenders, key=lambda other: abs(other - index))] if lenders else None


def _anchor(target: int, chosen: dict[int, Link]) -> Link:
    sharing = (link for link in chosen.values() if link.target == target)
    return max(sharing, key=lambda link: (link.strength, -link.source))
