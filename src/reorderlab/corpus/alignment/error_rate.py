"""Scoring links against links made by people (Och and Ney 2003)."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.links import Links, parse_links

Gold = tuple[Links, Links]
"""One pair's sure links, and its possible ones, which include those."""


class Scores(NamedTuple):
    """An aligner's scores, in percent."""

    precision: float
    recall: float
    aer: float


def score_links(links: Iterable[Links], gold: Iterable[Gold]) -> Scores:
    found = wanted = found_sure = found_possible = 0
    for guess, (sure, possible) in zip(map(set, links), gold, strict=True):
        found, wanted = found + len(guess), wanted + len(sure)
        found_sure += len(guess.intersection(sure))
        found_possible += len(guess.intersection(possible))
    return Scores(
        100 * found_possible / max(found, 1),
        100 * found_sure / max(wanted, 1),
        100 - 100 * (found_sure + found_possible) / max(found + wanted, 1),
    )


def write_error_rate(given: Path, automatic: Path, output: Path, possible: Path) -> None:
    """Score an aligner's links.

    `given` has the sure links, and `possible` has those and the doubtful ones.
    """
    sure, allowed, found = (
        [parse_links(line) for line in stored_lines(path)] for path in (given, possible, automatic)
    )
    scores = score_links(found, zip(sure, allowed, strict=True))._asdict()
    count = sum(map(len, sure))
    row = {"pairs": len(sure), "links": count} | {key: f"{x:.4f}" for key, x in scores.items()}
    row["possible_links"] = sum(map(len, allowed)) - count
    write_lines(output, ["\t".join(row), "\t".join(map(str, row.values()))])
