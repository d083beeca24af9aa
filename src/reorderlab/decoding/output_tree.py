"""The dependency tree of a string-to-dependency system's translation.

This is the definition, read off a finished derivation. `core/target/dependency_model.cpp` scores
the same tree while it is being built.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reorderlab.text.derivation import Derivation, Step

# In a rule's `heads`, for symbols that depend on none of the rule's.
FIXED, HEAD_ON_LEFT, HEAD_ON_RIGHT = -1, -2, -3


class _Piece(NamedTuple):
    tops: list[int]
    """The words that still lack a head: one if the piece is fixed, else a floating row."""
    awaits: int = FIXED
    """For a row: where its head will be."""


class OutputTree:
    def __init__(self, derivation: Derivation) -> None:
        self.heads: list[int | None] = [None] * len(derivation.target)
        """Counted from 0. None for the root."""
        self.ill_formed_joins = 0
        steps, whole = iter(derivation.steps), None
        for step in steps:
            piece = self._piece_of(step, steps)
            whole = self._assemble(step.glue_heads, [whole, piece]) if whole else piece
        if whole:
            self._fix(whole)

    def _piece_of(self, step: Step, later: Iterator[Step]) -> _Piece:
        gap_ends = {gap.target.start: gap.target.stop for gap in step.gaps}
        pieces, word = [], step.target.start
        while word < step.target.stop:
            is_gap = word in gap_ends
            pieces.append(self._piece_of(next(later), later) if is_gap else _Piece([word]))
            word = gap_ends.get(word, word + 1)
        return self._assemble(step.heads, pieces)

    def _assemble(self, heads: Sequence[int], pieces: list[_Piece]) -> _Piece:
        for symbol, head in enumerate(heads):
            place = head if head < 0 else HEAD_ON_LEFT if head < symbol else HEAD_ON_RIGHT
            if symbol in heads or pieces[symbol].awaits != place:
                pieces[symbol] = self._fix(pieces[symbol])
        tops = []
        for piece, head in zip(pieces, heads, strict=True):
            if head < 0:
                tops += piece.tops
            else:
                self._attach(piece.tops, *pieces[head].tops)
        return _Piece(tops, min(heads))

    def _fix(self, piece: _Piece) -> _Piece:
        """The row's word that is nearest to the awaited head becomes the head of the others."""
        if len(piece.tops) == 1:
            return piece
        self.ill_formed_joins += 1
        head, *others = piece.tops if piece.awaits == HEAD_ON_LEFT else piece.tops[::-1]
        self._attach(others, head)
        return _Piece([head])

    def _attach(self, dependents: list[int], head: int) -> None:
        for word in dependents:
            self.heads[word] = head
