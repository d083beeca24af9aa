"""Files of word links: one line of `source-target` pairs, counted from 0, for each sentence."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from functools import lru_cache
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_text
from reorderlab.corpus.alignment.invisible_tokens import (
    Pair,
    among_visible,
    read_tokenized_pairs,
    tokens_of,
)
from reorderlab.corpus.alignment.link_files import link_lines
from reorderlab.corpus.parallel import in_step, only_kept
from reorderlab.corpus.settings import Part

Links = list[tuple[int, int]]

_LINK = re.compile(r"(\d{1,9})-(\d{1,9})")
# People mark a link as only possible with `0p0`, `0?0` or `0-0-P`.
_GRADED_LINK = re.compile(r"(\d{1,9})([-sp?])(\d{1,9})(-[sp])?", re.IGNORECASE)


def parse_links(line: str) -> Links:
    """Read a line of links. Anything else raises ValueError, with the offending text."""
    return sorted(set(map(_parse_link, line.split())))


@lru_cache(maxsize=1 << 16)
def _parse_link(text: str) -> tuple[int, int]:
    if not (match := _LINK.fullmatch(text)):
        raise ValueError(text)
    return int(match[1]), int(match[2])


def format_links(links: Iterable[tuple[int, int]]) -> str:
    return " ".join(f"{source}-{target}" for source, target in links)


def _sure_and_possible(line: str) -> tuple[Links, Links]:
    """The possible links include the sure ones."""
    sure, possible = set(), set()
    for text in line.split():
        if not (match := _GRADED_LINK.fullmatch(text)):
            raise ValueError(text)
        possible.add(link := (int(match[1]), int(match[3])))
        if set("pP?").isdisjoint(text):
            sure.add(link)
    return sorted(sure), sorted(possible)


def read_given_links(part: Part, path: Path) -> Iterator[Links]:
    """A user's sure links for each line of `part`."""
    return (sure for sure, _ in read_graded_links(part, path))


def read_graded_links(
    part: Part, path: Path, text: Sequence[Pair] = ()
) -> Iterator[tuple[Links, Links]]:
    """Read each line's sure and possible links. `text` has the part's pairs, if they were read.

    A link out of range raises at the end of the file, which may show the cause.
    """
    pairs = ("\t".join(pair) if any(pair) else "" for pair in text or read_tokenized_pairs(part))
    fault = None
    fits_from_one = fits_flipped = True
    rows = in_step(
        [(part.source_file, pairs), (path, link_lines(path, text or read_tokenized_pairs(part)))]
    )
    for number, (pair, line) in enumerate(rows, 1):
        try:
            sure, links = _sure_and_possible(line)
        except ValueError as error:
            raise UserError(
                f"{path}, line {number}: `{error}` is not a link. Write links like `0-0 1-2`."
            ) from None
        words = [tokens_of(side) for side in pair.partition("\t")[::2]]
        sources, targets = map(len, words)
        for source, target in links:
            fits_from_one &= 1 <= source <= sources and 1 <= target <= targets
            fits_flipped &= source < targets and target < sources
            if not fault and (source >= sources or target >= targets):
                fault = (
                    f"{path}, line {number}: the link {source}-{target} is out of range for "
                    f"{sources} source and {targets} target words."
                )
        yield among_visible(sure, *words), among_visible(links, *words)
    if fault and fits_from_one:
        raise UserError(f"{fault} The links seem to be counted from 1: count them from 0.")
    if fault and fits_flipped:
        raise UserError(f"{fault} The links seem to put the target first: write source-target.")
    if fault:
        raise UserError(f"{fault} Check that the links were made for these very tokens and lines.")


def import_links(
    part: Part, path: Path, kept: Path, output: Path, possible: Path | None = None
) -> None:
    """Write a user's sure links for the pairs that the filter kept, and all links to `possible`."""
    with (
        atomic_text(output) as sure_file,
        atomic_text(possible) if possible else nullcontext() as file,
    ):
        for sure, links in only_kept(read_graded_links(part, path), kept):
            print(format_links(sure), file=sure_file)
            if file:
                print(format_links(links), file=file)
