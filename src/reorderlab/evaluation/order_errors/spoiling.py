"""Spoiling a treebank's sentences with errors of order and of wording, as systems make them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product
from math import sqrt
from random import Random
from typing import NamedTuple

from reorderlab.evaluation.order_errors.classifier import Seam
from reorderlab.evaluation.order_errors.moves import Move, departures
from reorderlab.text.derivation import Link
from reorderlab.text.sentence import Word, is_word

Moves = dict[Move, float]
"""The moves that a sentence allows, each with its weight in the draw."""

_MOVES_PER_WORD = 0.05
_MISWORDED_SHARES = (0, 0.05, 0.1, 0.25)
_MISWORDINGS = {"drop": 25, "any": 30, "same tag": 15, "inflect": 18, "foreign": 6, "insert": 6}
_UNFINISHED_SHARE = 0.15
_LONGEST_BLOCK, _LONGEST_BORROWED = 5, 12
_HEAD_WEIGHT = 3


class Token(NamedTuple):
    """A word of a spoiled sentence, and what the classifier should say of it."""

    form: str
    seams: frozenset[Seam] = frozenset()


def block_moves(length: int) -> Moves:
    """Swaps of any two short blocks, as a phrase-based decoder makes them."""
    sizes = range(1, _LONGEST_BLOCK + 1)
    return {
        Move(start, start + first, start + first + second): 1 / (first * second)
        for start, first, second in product(range(length), sizes, sizes)
        if start + first + second <= length
    }


def tree_moves(words: Sequence[Word]) -> Moves:
    """Moves of a head or of a dependent's phrase, past some of the others under that head."""
    phrases, moves = _phrases(words), {}
    for head in range(len(words)):
        alone = range(head, head + 1)
        dependents = (phrase for word, phrase in phrases.items() if words[word].head == head)
        row = sorted([alone, *dependents], key=min)
        for first, second, stop in combinations(range(len(row) + 1), 3):
            parts = row[first:stop]
            is_whole = all(left.stop == right.start for left, right in pairwise(parts))
            if is_whole and 1 in (second - first, stop - second):
                move = Move(parts[0].start, row[second].start, parts[-1].stop)
                weight = _HEAD_WEIGHT if alone in parts else 1
                moves[move] = weight / (len(parts) - 1) / sqrt(move.stop - move.start)
    return moves


def borrowed_moves(links: Sequence[Link], length: int) -> Moves:
    """Moves into the order of another language, as in a translation that keeps to its source."""
    return {
        Move(starts[-1], pivot, stops[0]): 1 / (size * len(pivots))
        for starts, pivots, stops in departures(links, length)
        if (size := stops[0] - starts[-1]) <= _LONGEST_BORROWED
        for pivot in pivots
    }


class Spoiler:
    """Spoils the sentences of one treebank, from which it also draws the wrong words."""

    def __init__(self, words: Iterable[Word], foreign: Sequence[str], random: Random) -> None:
        self._foreign, self._random = foreign, random
        self._forms: list[str] = []
        self._of_tag: dict[str, list[str]] = defaultdict(list)
        self._of_lemma: dict[str, set[str]] = defaultdict(set)
        for word in words:
            if is_word(word.form):
                self._forms.append(word.form)
                self._of_tag[word.universal_tag].append(word.form)
                self._of_lemma[word.lemma].add(word.form)

    def spoil(self, words: Sequence[Word], moves: Moves) -> list[Token]:
        """Make a few of `moves`, and then a few errors of wording."""
        # A capital or a comma in the wrong place would give the move away.
        is_capitalised = words[0].form[0].isupper()
        if is_capitalised and words[0].lemma.islower():
            words = [words[0]._replace(form=words[0].form.lower()), *words[1:]]
        moves = {move: weight for move, weight in moves.items() if _has_plain_edges(move, words)}
        tokens = self._misworded(*self._moved(words, moves))
        if tokens and is_capitalised:
            tokens[0] = tokens[0]._replace(form=tokens[0].form[0].upper() + tokens[0].form[1:])
        if tokens and not is_word(tokens[-1].form) and self._random.random() < _UNFINISHED_SHARE:
            tokens.pop()
        return tokens

    def _moved(self, words: Sequence[Word], moves: Moves) -> tuple[list[Word], list[set[Seam]]]:
        words, seams = list(words), [set[Seam]() for _ in words]
        for _ in range(len(words)):
            if moves and self._random.random() < _MOVES_PER_WORD:
                (move,) = self._random.choices(list(moves), list(moves.values()))
                moves = {
                    m: w for m, w in moves.items() if m.stop < move.start or move.stop < m.start
                }
                words = move.applied(words)
                seams[move.start].add(Seam.START)
                seams[move.start + move.stop - move.pivot].add(Seam.PIVOT)
                seams[move.stop - 1].add(Seam.END)
        return words, seams

    def _misworded(self, words: Sequence[Word], seams: Sequence[set[Seam]]) -> list[Token]:
        share, tokens = self._random.choice(_MISWORDED_SHARES), []
        follows_gap = False
        for word, of_order in zip(words, seams, strict=True):
            forms = self._wrong_forms(word) if self._random.random() < share else [word.form]
            if forms or of_order:
                *inserted, form = forms or [word.form]
                tokens += [Token(extra, frozenset({Seam.WORDING})) for extra in inserted]
                of_wording = {Seam.WORDING} if follows_gap or form != word.form else set()
                tokens.append(Token(form, frozenset(of_order | of_wording)))
            follows_gap = not (forms or of_order)
        return tokens

    def _wrong_forms(self, word: Word) -> list[str]:
        choice = self._random.choice
        (kind,) = self._random.choices(list(_MISWORDINGS), list(_MISWORDINGS.values()))
        if kind == "drop":
            return []
        if not is_word(word.form):
            return [word.form]
        if kind == "insert":
            return [choice([word.form, choice(self._forms)]), word.form]
        stocks = {
            "any": self._forms,
            "same tag": self._of_tag[word.universal_tag],
            "inflect": sorted(self._of_lemma[word.lemma]),
            "foreign": self._foreign,
        }
        return [choice(stocks[kind])]


def _phrases(words: Sequence[Word]) -> dict[int, range]:
    """The span of each word with all that depends on it, where that has no gap."""
    below: list[list[int]] = [[] for _ in words]
    for word in range(len(words)):
        above: int | None = word
        while above is not None:
            below[above].append(word)
            above = words[above].head
    spans = {word: range(own[0], own[-1] + 1) for word, own in enumerate(below)}
    return {word: span for word, span in spans.items() if len(span) == len(below[word])}


def _has_plain_edges(move: Move, words: Sequence[Word]) -> bool:
    edges = (move.start, move.pivot - 1, move.pivot, move.stop - 1)
    return all(is_word(words[edge].form) for edge in edges)
