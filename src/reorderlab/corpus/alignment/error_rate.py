"""Our aligner's links against links made by people (Och and Ney 2003)."""

from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.links import parse_links


def write_error_rate(given: Path, automatic: Path, output: Path) -> None:
    """Every given link counts as sure."""
    pairs = shared = true = found = 0
    for lines in zip(stored_lines(given), stored_lines(automatic), strict=True):
        truth, guess = (set(parse_links(line)) for line in lines)
        pairs, shared = pairs + 1, shared + len(truth & guess)
        true, found = true + len(truth), found + len(guess)
    shares = shared / max(found, 1), shared / max(true, 1), 1 - 2 * shared / max(true + found, 1)
    row = [str(pairs), str(true), *(f"{100 * share:.4f}" for share in shares)]
    write_lines(output, ["pairs\tlinks\tprecision\trecall\taer", "\t".join(row)])
