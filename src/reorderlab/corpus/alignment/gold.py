"""Scoring links in memory against links made by people (Och and Ney 2003)."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from reorderlab.corpus.alignment.links import Links, _read_graded_links
from reorderlab.corpus.settings import Part

Gold = tuple[Links, Links]
"""One pair's sure links, and its possible ones, which include those."""


class Scores(NamedTuple):
    """In percent."""

    precision: float
    recall: float
    error_rate: float


def read_gold(part: Part, path: Path) -> list[Gold]:
    return list(_read_graded_links(part, path))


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
