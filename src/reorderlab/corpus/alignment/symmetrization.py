"""Combining the two directions' links (Koehn, Och and Marcu 2003)."""

from functools import partial
from pathlib import Path

from thot.common import WordAlignmentMatrix

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.parallel import map_in_order
from reorderlab.corpus.alignment.links import Links, format_links, parse_links
from reorderlab.corpus.alignment.settings import Symmetrization

_METHODS = {
    "intersection": WordAlignmentMatrix.intersect,
    "union": WordAlignmentMatrix.union,
    "grow-diag": WordAlignmentMatrix.grow_diag,
    "grow-diag-final": WordAlignmentMatrix.grow_diag_final,
    "grow-diag-final-and": WordAlignmentMatrix.grow_diag_final_and,
}


def symmetrize(forward: Links, reverse: Links, method: Symmetrization) -> Links:
    if not forward and not reverse:
        return []
    sources, targets = (max(side) + 1 for side in zip(*forward, *reverse, strict=True))
    # The order of growing decides ties. With a row for each target word, it is nearest to Moses's.
    combined, other = WordAlignmentMatrix(targets, sources), WordAlignmentMatrix(targets, sources)
    for matrix, links in ((combined, forward), (other, reverse)):
        for source, target in links:
            matrix.set(target, source)
    _METHODS[method](combined, other)
    rows, columns = combined.to_numpy().T.nonzero()
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def symmetrize_files(
    forward: Path, reverse: Path, method: Symmetrization, output: Path, threads: int = 1
) -> None:
    pairs = zip(stored_lines(forward), stored_lines(reverse), strict=True)
    write_lines(output, map_in_order(partial(_symmetrize_lines, method), pairs, threads))


def _symmetrize_lines(method: Symmetrization, lines: tuple[str, str]) -> str:
    return format_links(symmetrize(parse_links(lines[0]), parse_links(lines[1]), method))
