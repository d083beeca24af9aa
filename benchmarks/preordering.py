"""How much pre-ordering helps a text with word links, and how fast it is."""

import time
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.programs import report
from reorderlab.corpus.alignment.links import Links, parse_links
from reorderlab.systems.stored_system import StoredSystem
from reorderlab.text.reader import read_lines


def share_in_order(orders: Sequence[Sequence[int]], links: Sequence[Links]) -> float:
    """Of the pairs of links that share neither word, those that do not cross, in percent."""
    agreeing = total = 0
    for order, sentence_links in zip(orders, links, strict=True):
        moved = sorted((order.index(source), target) for source, target in sentence_links)
        targets = [(a, b) for (i, a), (j, b) in combinations(moved, 2) if i != j and a != b]
        agreeing += sum(a < b for a, b in targets)
        total += len(targets)
    return 100 * agreeing / total


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    system: Annotated[str, typer.Argument(help="One of its systems with models.")],
    text: Annotated[Path, typer.Argument(help="Tokenised source text.")],
    links: Annotated[Path, typer.Argument(help="Its links to a translation.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
) -> None:
    """The share of linked word pairs that are in the target's order, before and after."""
    stored = StoredSystem(folder, system)
    sentences = list(stored.sentences(read_lines(text), tokenized=True))
    permutation, start = stored.preorderer.permutation, time.process_time()
    orders = list(map(permutation, sentences))
    rate = len(sentences) / (time.process_time() - start)
    given = list(map(parse_links, read_lines(links)))
    shares = (
        share_in_order(permutations, given) for permutations in (list(map(sorted, orders)), orders)
    )
    report(out / "preordering.tsv", ["before", "after", "sentences_per_s"], [(*shares, rate)])


if __name__ == "__main__":
    typer.run(main)
