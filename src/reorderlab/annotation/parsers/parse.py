"""What a parser gives."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from reorderlab.text.sentence import Constituent, Word

# Longer lines are parsed in pieces, since a parser's time grows faster than their length.
LONGEST_PIECE = 400


class Parse(NamedTuple):
    """A sentence's parse. It counts as none if it has `failed`, or has no words and no tree."""

    forms: Sequence[str]
    words: Sequence[Word] | None = None
    tree: Constituent | None = None
    """Its heads are left to the head rules."""
    failed: bool = False

    def with_forms(self, forms: Sequence[str]) -> "Parse":
        words = self.words and [
            word._replace(form=form) for word, form in zip(self.words, forms, strict=True)
        ]
        return self._replace(forms=forms, words=words)


Parser = Callable[[Sequence[Sequence[str]]], list[Parse]]
"""One parse for each line of a batch, with the same tokens."""


def parse_in_pieces(
    batch: Sequence[Sequence[str]], parse: Callable[[list[Sequence[str]]], Iterator[Parse]]
) -> list[Parse]:
    """Parse a batch, skipping blank lines and cutting long ones into pieces with a root each."""
    pieces = [
        (line, start)
        for line, tokens in enumerate(batch)
        for start in range(0, len(tokens), LONGEST_PIECE)
    ]
    parses = [Parse(tokens) for tokens in batch]
    results = parse([batch[line][s : s + LONGEST_PIECE] for line, s in pieces]) if pieces else []
    for (line, start), piece in zip(pieces, results, strict=True):
        moved = (
            w if w.head is None else w._replace(head=start + w.head) for w in piece.words or ()
        )
        words = [*(parses[line].words or ()), *moved]
        parses[line] = Parse(batch[line], words, None if start else piece.tree)
    return parses
