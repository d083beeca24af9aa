"""Reading the files of one corpus part side by side."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import clean, read_lines, read_raw_lines

T = TypeVar("T")

_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def read_source(part: Part) -> Iterator[str]:
    if part.tsv:
        return (row[0] for row in _read_columns(part, [part.source_column]))
    return read_lines(part.source_file, part.encodings.source)


def first_reference(references: Iterable[str]) -> str:
    """Of one sentence's, the first that is not blank."""
    return next(filter(None, references), "")


def read_rows(part: Part) -> Iterator[tuple[str, ...]]:
    """For each line, the source and then its translations."""
    if part.tsv:
        return _read_columns(part, [part.source_column, *part.target_column])
    targets = [(path, read_lines(path, part.encodings.target)) for path in part.target]
    return in_step([(part.source_file, read_source(part)), *targets])


def in_step(files: Sequence[tuple[Path, Iterator[str]]]) -> Iterator[tuple[str, ...]]:
    """One row for each line of the first file. Only blank lines at the end may lack a partner."""
    counts = [0] * len(files)
    unmatched = False
    for row in zip_longest(*(lines for _, lines in files)):
        counts = [count + (line is not None) for count, line in zip(counts, row, strict=True)]
        unmatched = unmatched or (None in row and any(row))
        if not unmatched and row[0] is not None:
            yield tuple(line or "" for line in row)
    if unmatched:
        other = next(index for index, count in enumerate(counts) if count != counts[0])
        raise UserError(
            f"{files[0][0]} has {counts[0]} lines, but {files[other][0]} has {counts[other]}. "
            "Give files whose lines correspond one to one."
        )


def read_beside(
    source: Path, sources: Iterable[str], path: Path, encoding: str | None
) -> Iterator[str]:
    """One clean line of `path` for each of `sources`, which are the lines of `source`."""
    rows = in_step([(source, iter(sources)), (path, read_lines(path, encoding))])
    return (line for _, line in rows)


def _read_columns(part: Part, columns: Sequence[int]) -> Iterator[tuple[str, ...]]:
    width = header = None
    for number, line in enumerate(read_raw_lines(part.source_file, part.encodings.source), 1):
        # Files that were joined with `cat` repeat their header.
        if part.header and clean(line) and line == (header := header or line):
            width = line.count("\t") + 1
            if part.quoted is None and all(map(_QUOTED.fullmatch, line.split("\t"))):
                raise _quoting_is_unclear(line, part, number)
            continue
        if not clean(line):
            yield ("",) * len(columns)
            continue
        cells = line.split("\t")
        if len(cells) < max(columns):
            raise UserError(
                f"{part.tsv}, line {number}: there is no column {max(columns)}. Separate the "
                "columns with tabs, and check `source_column` and `target_column`."
            )
        width = width or len(cells)
        # A tab inside a sentence would shift the columns after it.
        if any(map(clean, cells[width:])):
            raise UserError(
                f"{part.tsv}, line {number}: {len(cells)} columns, where earlier lines have "
                f"{width}. Remove the tab from the sentence."
            )
        yield tuple(_unquoted(clean(cells[column - 1]), part, number) for column in columns)


def _unquoted(cell: str, part: Part, number: int) -> str:
    if part.quoted is False or not _QUOTED.fullmatch(cell):
        return cell
    if part.quoted:
        return clean(cell[1:-1].replace('""', '"'))
    # Sentences are often in quotes, but only spreadsheets double the quotes inside.
    if '""' in cell[1:-1]:
        raise _quoting_is_unclear(cell, part, number)
    return cell


def _quoting_is_unclear(text: str, part: Part, number: int) -> UserError:
    return UserError(
        f"{part.tsv}, line {number}: `{text}` looks quoted by a spreadsheet. Set "
        "`quoted: true` to remove such quotes, or `quoted: false` to keep them."
    )


def only_kept(items: Iterable[T], kept_lines: Path) -> Iterator[T]:
    """Of one item for each line of a part, those whose line is on the filter's list."""
    numbers = set(map(int, stored_lines(kept_lines)))
    return (item for number, item in enumerate(items) if number in numbers)
