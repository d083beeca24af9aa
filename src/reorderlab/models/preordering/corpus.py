"""Pre-ordering the corpus, for a system that is trained and tuned on it."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.links import format_links, parse_links
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.text.sentence import read_sentences


def preorder_text(
    preorderer: Preorderer,
    annotation: Sequence[Path],
    text: Path,
    *,
    permutations: Path,
    output: Path,
) -> None:
    orders = map(preorderer.permutation, tracked(read_sentences(*annotation), "sentences"))
    write_lines(permutations, (" ".join(map(str, order)) for order in orders))
    pairs = zip(map(str.split, stored_lines(text)), read_permutations(permutations), strict=True)
    write_lines(output, (" ".join(words[word] for word in order) for words, order in pairs))


def preorder_links(links: Path, permutations: Path, output: Path) -> None:
    """Each link follows its source word."""

    def moved(line: str, order: list[int]) -> str:
        places = {word: place for place, word in enumerate(order)}
        return format_links(sorted((places[s], t) for s, t in parse_links(line)))

    pairs = zip(stored_lines(links), read_permutations(permutations), strict=True)
    write_lines(output, (moved(*pair) for pair in pairs))


def read_permutations(path: Path) -> Iterator[list[int]]:
    return (list(map(int, line.split())) for line in stored_lines(path))
