"""Reading the files of one corpus part side by side, whatever their format."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, zip_longest
from pathlib import Path
from typing import TypeVar

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.corpus.formats.labels import ROLES, Role, by_language
from reorderlab.corpus.formats.opus import is_opus_archive, read_member
from reorderlab.corpus.formats.sgml import SegmentSets
from reorderlab.corpus.formats.tables import read_table
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.corpus.one_side import UNITS, read_side, require_known_format
from reorderlab.corpus.settings import Part

T = TypeVar("T")


def read_source(part: Part) -> Iterator[str]:
    if part.pairs_file:
        return (row[0] for row in _read_pairs(part, ["source"]))
    return (row[0] for row in _read_side(part, part.source_file, "source"))


def first_reference(references: Iterable[str]) -> str:
    """A sentence's first reference that is not blank."""
    return next(filter(None, references), "")


def read_rows(part: Part) -> Iterator[tuple[str, ...]]:
    """For each line, the source and then its translations."""
    if part.pairs_file:
        return _read_pairs(part, ROLES)
    files = [(part.source_file, _read_side(part, part.source_file, "source"))]
    return rows_in_step(files + [(path, _read_side(part, path, "target")) for path in part.target])


def read_training_pairs(part: Part) -> Iterator[tuple[str, str]]:
    return ((row[0], first_reference(row[1:])) for row in read_rows(part))


def source_segments(part: Part) -> SegmentSets | None:
    """The source with its ids, if it is in SGML."""
    if is_opus_archive(part.source_file):
        return None
    file = TextFile(part.source_file, part.encodings.source)
    return SegmentSets(file) if file.format == "sgml" else None


def _read_pairs(part: Part, roles: Sequence[Role]) -> Iterator[Row]:
    path = part.source_file
    if is_opus_archive(path):
        sides = (read_member(path, r, part.languages, getattr(part.encodings, r)) for r in roles)
        return in_step(list(sides))
    file = TextFile(path, part.encodings.source)
    require_known_format(file)
    if file.format in UNITS:
        return by_language(UNITS[file.format](file), part.languages, file.name, roles)
    if file.format == "lines":
        return read_table(file, part, roles)
    if not (sets := SegmentSets(file)).has_both_sides:
        raise UserError(f"{path} has only one side. Name two files, as `source` and `target`.")
    targets = (row or ("",) for row in sets.translations(sets))
    return rows_in_step([(path, zip(sets.source.values())), (path, targets)])


def _read_side(part: Part, path: Path, role: Role) -> Iterator[Row]:
    file = TextFile(path, getattr(part.encodings, role))
    source = source_segments(part) if role == "target" and file.format == "sgml" else None
    return read_side(file, role, part.languages, source, part.quoted)


def in_step(files: Sequence[tuple[Path, Iterator[str]]]) -> Iterator[tuple[str, ...]]:
    """One row for each line of the first file. Only blank lines at the end may lack a partner."""
    return rows_in_step([(path, zip(lines)) for path, lines in files])


def rows_in_step(files: Sequence[tuple[Path, Iterator[Row]]]) -> Iterator[Row]:
    counts = [0] * len(files)
    unmatched = False
    for pieces in zip_longest(*(rows for _, rows in files)):
        counts = [count + bool(piece) for count, piece in zip(counts, pieces, strict=True)]
        row = tuple(chain.from_iterable(piece or [""] for piece in pieces))
        unmatched = unmatched or (None in pieces and any(row))
        if not unmatched and pieces[0]:
            yield row
    if unmatched:
        other = next(index for index, count in enumerate(counts) if count != counts[0])
        raise UserError(
            f"{files[0][0]} has {counts[0]} lines, but {files[other][0]} has {counts[other]}. "
            "Give files whose lines correspond one to one."
        )


def only_kept(items: Iterable[T], kept_lines: Path) -> Iterator[T]:
    """The items whose line is on the filter's list. There is one item for each line."""
    numbers = set(map(int, stored_lines(kept_lines)))
    return (item for number, item in enumerate(items) if number in numbers)
