"""How far reorderings reach (Birch 2011, as Kazemi et al. 2017 use it).

A reordering is two blocks that are adjacent on both sides and swap. Its width is the source words
that they span together.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from reorderlab.base.tsv import write_table
from reorderlab.evaluation.study import Study
from reorderlab.text.derivation import Link


class _Block(NamedTuple):
    first_word: int
    lowest: int
    highest: int
    """The ranks of its linked words in the target."""


def reordering_widths(links: Sequence[Link]) -> Iterator[int]:
    """The width of each swap of two blocks. A word goes by its first link."""
    places = {link.source: link.target for link in sorted(links, reverse=True)}
    ranks = {word: rank for rank, word in enumerate(sorted(places, key=lambda w: (places[w], w)))}
    stack: list[_Block] = []
    for word in sorted(ranks):
        block = _Block(word, ranks[word], ranks[word])
        while stack and 1 in (block.lowest - stack[-1].highest, stack[-1].lowest - block.highest):
            left = stack.pop()
            if left.lowest > block.highest:
                yield word + 1 - left.first_word
            lowest, highest = min(left.lowest, block.lowest), max(left.highest, block.highest)
            block = _Block(left.first_word, lowest, highest)
        stack.append(block)


def write_widths(studies: Sequence[Study], output: Path) -> None:
    rows = []
    for study in studies:
        for system, lines in study.links():
            counts = Counter(width for links in lines for width in reordering_widths(links))
            rows += [
                (study.name, system, width, count, 100 * count / counts.total())
                for width, count in sorted(counts.items())
            ]
    write_table(pd.DataFrame(rows, columns=["test", "system", "width", "count", "share"]), output)
