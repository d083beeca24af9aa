"""A test set's source, parsed sentence by sentence, and the pairs of words that are judged."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from operator import eq

import numpy as np
from numpy.typing import NDArray

from reorderlab.annotation.paragraphs import NO_PARSER, Parses
from reorderlab.evaluation.order.constructions import CONSTRUCTIONS, NEARBY_WORDS, construction_of
from reorderlab.text.sentence import is_word

Selection = NDArray[np.bool_]
"""Some of a test set's word pairs, or some of its lines."""

# Without a parse, words are paired with this many of the words that follow.
NEARBY = 5
_DISTANCES, _LENGTHS = (1, 2, 4, 8), (1, 11, 21, 41)


class Source:
    """A parsed source, whose words, sentences and pairs are numbered through the whole test set."""

    def __init__(self, parses: Parses, language: str) -> None:
        self.parser, self.line_count = parses.parser, len(parses.lines)
        self.is_parsed = parses.parser != NO_PARSER
        sentences = [words for line in parses.lines for words in line]
        lengths = np.array(list(map(len, sentences)))
        self.words = [word for words in sentences for word in words]
        self.sentence_of = np.repeat(np.arange(len(sentences)), lengths)
        """The sentence of each word."""
        self.line_of = np.repeat(np.arange(self.line_count), list(map(len, parses.lines)))
        """The line of each sentence."""
        self.sentence_starts = np.cumsum([0, *lengths])
        firsts = np.searchsorted(self.line_of, range(self.line_count + 1))
        self.line_starts = self.sentence_starts[firsts]
        starts = self.sentence_starts[self.sentence_of].tolist()
        self._heads = [
            None if word.head is None else start + word.head
            for word, start in zip(self.words, starts, strict=True)
        ]
        words_only = [n for n, word in enumerate(self.words) if is_word(word.form)]
        self._paths = {word: self._path_to(word) for word in words_only}

        pairs = self._dependencies(language) if self.is_parsed else self._neighbours()
        self.heads, self.dependents, self.kinds = np.array([*pairs], int).reshape(-1, 3).T
        """Each pair's two words, and the number of its construction."""
        self.pair_lines = self.line_of[self.sentence_of[self.heads]]
        self._pair_of = {d: n for n, d in enumerate(self.dependents.tolist()) if self.is_parsed}
        members = [
            (self._pair_of[above], word)
            for word, (_, *path) in self._paths.items()
            for above in path
            if above in self._pair_of
        ]
        self.phrases = np.array(members or [*enumerate(self.dependents)], int).reshape(-1, 2).T
        """Two rows: a pair, and a word of its dependent's phrase."""

        self.constructions = {CONSTRUCTIONS[k]: self.kinds == k for k in np.unique(self.kinds)}
        self.sizes = _by_size("distance {}", abs(self.heads - self.dependents), _DISTANCES)
        self.sizes |= _by_size(
            "sentences of {} words", lengths[self.sentence_of[self.heads]], _LENGTHS
        )

    def pair_between(self, first: Iterable[int], second: Iterable[int]) -> int | None:
        """The pair whose order settles that of two groups of words, if the parse has one."""
        ours, theirs = ({w for w in words if w in self._paths} for words in (first, second))
        if ours <= theirs or theirs <= ours:
            return None
        left, right = (min(map(self._paths.__getitem__, x)) for x in (ours - theirs, theirs - ours))
        # The dependents of the word at which the two paths from the root part.
        shared = sum(map(eq, left[1:], right[1:]))
        tops = left[1 + shared : 2 + shared] + right[1 + shared : 2 + shared] if shared else []
        pairs = [self._pair_of[top] for top in tops if top in self._pair_of]
        return min(pairs, key=self.kinds.__getitem__, default=None)

    def _path_to(self, word: int) -> list[int]:
        """A word's depth, by which paths sort, and then the words from the root down to it."""
        path = [word]
        while (head := self._heads[path[-1]]) is not None:
            path.append(head)
        return [len(path), *reversed(path)]

    def _dependencies(self, language: str) -> Iterator[tuple[int, int, int]]:
        """Each dependency between two words that are not punctuation."""
        for word, head in enumerate(self._heads):
            if head is not None and word in self._paths and head in self._paths:
                name = construction_of(self.words[head], self.words[word], language)
                yield head, word, CONSTRUCTIONS.index(name)

    def _neighbours(self) -> Iterator[tuple[int, int, int]]:
        kind = CONSTRUCTIONS.index(NEARBY_WORDS)
        for start, end in pairwise(self.sentence_starts.tolist()):
            words = [word for word in range(start, end) if word in self._paths]
            for next_index, word in enumerate(words, 1):
                yield from (
                    (word, later, kind) for later in words[next_index : next_index + NEARBY]
                )


def _by_size(name: str, sizes: NDArray[np.intp], starts: Sequence[int]) -> dict[str, Selection]:
    groups = np.digitize(sizes, starts) - 1
    spans = [f"{a}" if b == a + 1 else f"{a}–{b - 1}" for a, b in pairwise(starts)]
    names = [name.format(span) for span in [*spans, f"{starts[-1]}+"]]
    return {names[group]: groups == group for group in np.unique(groups)}
