"""Our aligner's links against links made by people (Och and Ney 2003)."""

from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.links import parse_links


def write_error_rate(
    given: Path, automatic: Path, output: Path, possible: Path | None = None
) -> None:
    """`given` has the sure links, and `possible` has those and the doubtful ones."""
    pairs = sure = allowed = found = found_sure = found_allowed = 0
    for lines in zip(*map(stored_lines, (given, possible or given, automatic)), strict=True):
        required, permitted, guess = (set(parse_links(line)) for line in lines)
        pairs, found = pairs + 1, found + len(guess)
        sure, found_sure = sure + len(required), found_sure + len(guess & required)
        allowed, found_allowed = allowed + len(permitted), found_allowed + len(guess & permitted)
    shares = {
        "precision": found_allowed / max(found, 1),
        "recall": found_sure / max(sure, 1),
        "aer": 1 - (found_sure + found_allowed) / max(found + sure, 1),
    }
    percentages = {name: f"{100 * share:.4f}" for name, share in shares.items()}
    row = {"pairs": pairs, "links": sure, **percentages, "possible_links": allowed - sure}
    write_lines(output, ["\t".join(row), "\t".join(map(str, row.values()))])
