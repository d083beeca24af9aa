"""One test set's word pairs, and the order that the reference and each system give them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.files import stored_lines
from reorderlab.evaluation.analysis.outputs import REFERENCES, Outputs
from reorderlab.evaluation.order.amount import AMOUNTS, amounts, places
from reorderlab.evaluation.order.constructions import Selection, WordPair, constructions, word_pairs
from reorderlab.evaluation.statistics import Statistics
from reorderlab.text.derivation import Derivation, Link, read_pairs
from reorderlab.text.escaping import unescape
from reorderlab.text.sentence import Sentence, read_sentences

# A swapped pair has -1.
KEPT, UNKNOWN = 1, 0


class Place(NamedTuple):
    """Of a sentence in the test set, whose lines may be paragraphs."""

    line: int
    words: range


class OrderAnalysis:
    """Texts are named as systems are, or as REFERENCES."""

    def __init__(self, outputs: Outputs) -> None:
        lines = [unescape(line).split() for line in stored_lines(outputs.source)]
        located = list(_locate(lines, outputs.parses))
        self.places, self.sentences = [p for p, _ in located], [s for _, s in located]
        self.line_count, self._pairs = len(lines), word_pairs(self.sentences)
        self._sentence_of = np.array([pair.sentence for pair in self._pairs], int)
        self._line_of = np.array([place.line for place in self.places], int)
        texts = outputs.systems | (
            {REFERENCES: (outputs.references,)} if outputs.references else {}
        )
        self.runs = {name: [list(read_pairs(p)) for p in paths] for name, paths in texts.items()}
        self._orders = {name: np.array(list(map(self._order, r))) for name, r in self.runs.items()}

    @cached_property
    def constructions(self) -> dict[str, Selection]:
        return constructions(self._pairs, self.sentences)

    def links(self, run: Sequence[Derivation], sentence: int) -> list[Link]:
        """Counted from the sentence's first word."""
        line, words = self.places[sentence]
        links = (link for link in run[line].links if link.source in words)
        return [link._replace(source=link.source - words.start) for link in links]

    @cached_property
    def amounts(self) -> dict[str, dict[str, Statistics]]:
        """By text, and by the names in AMOUNTS."""
        return {name: self._amounts_of(name) for name in self.runs}

    def _amounts_of(self, name: str) -> dict[str, Statistics]:
        sentences = range(len(self.sentences))
        found = np.array([[amounts(self.links(r, s)) for s in sentences] for r in self.runs[name]])
        by_line = np.zeros((self.line_count, len(found), len(AMOUNTS), 2))
        np.add.at(by_line, self._line_of, found.swapaxes(0, 1))
        return dict(zip(AMOUNTS, by_line.transpose(2, 1, 0, 3), strict=True))

    def agreement(self, names: Sequence[str], among: Selection | bool = True) -> list[Statistics]:
        """For each system: the pairs that it orders as the reference does, and all that count.

        A pair counts only if the reference and every run of all these systems give it an order.
        Otherwise a system could win by leaving hard words without links.
        """
        judged, lines = self._judged(names, among), self._line_of[self._sentence_of]
        total = np.bincount(lines, judged, self.line_count)
        return [
            np.array(
                [np.c_[np.bincount(lines, judged & run, self.line_count), total] for run in runs]
            )
            for runs in (self._orders[name] == self._orders[REFERENCES] for name in names)
        ]

    def source_order(self, name: str, among: Selection | bool = True) -> float | None:
        """What keeping the source's order would score on the pairs that count for this system."""
        reference = self._orders[REFERENCES][0, self._judged([name], among)]
        return 100 * float(np.mean(reference == KEPT)) if len(reference) else None

    def gains(self, system: str, baseline: str, among: Selection | bool = True) -> NDArray[np.intp]:
        """For each sentence of the first runs: how many more pairs the system has right."""
        ours, theirs, wanted = (self._orders[name][0] for name in (system, baseline, REFERENCES))
        gains = among * (ours != theirs) * ours * abs(theirs) * wanted
        return np.bincount(self._sentence_of, gains, len(self.sentences)).astype(np.intp)

    def _judged(self, names: Sequence[str], among: Selection | bool) -> Selection:
        orders = np.concatenate([self._orders[name] for name in (REFERENCES, *names)])
        return np.asarray(among & (orders != UNKNOWN).all(axis=0))

    def _order(self, run: Sequence[Derivation]) -> NDArray[np.int8]:
        """A link that is only a guess would make a wrong word look like a wrong order."""
        placed = [
            places([link for link in self.links(run, sentence) if link.strength])
            for sentence in range(len(self.sentences))
        ]
        return np.array([_order_of(pair, placed[pair.sentence]) for pair in self._pairs], np.int8)


def _order_of(pair: WordPair, placed: Mapping[int, int]) -> int:
    """All linked words of the dependent's phrase must be on one side of the head."""
    if pair.head not in placed:
        return UNKNOWN
    words = pair.dependent, *pair.descendants
    sides = {np.sign(placed[word] - placed[pair.head]) for word in words if word in placed} - {0}
    return int(sides.pop() * np.sign(pair.dependent - pair.head)) if len(sides) == 1 else UNKNOWN


def _locate(lines: Sequence[list[str]], parses: Path | None) -> Iterator[tuple[Place, Sentence]]:
    """`parses` has one or more sentences for each line."""
    sentences = read_sentences(parses) if parses else map(Sentence.unparsed, lines)
    for number, words in enumerate(lines):
        start = 0
        for sentence in sentences:
            yield Place(number, range(start, start := start + len(sentence))), sentence
            if start >= len(words):
                break
