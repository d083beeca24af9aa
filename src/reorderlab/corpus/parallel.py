"""Reading the files of one corpus part side by side, whatever their format."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import tee, zip_longest
from pathlib import Path
from typing import Any, TypeVar

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.corpus.formats.labels import ROLES, Role
from reorderlab.corpus.formats.opus import opus_members, read_member
from reorderlab.corpus.formats.tables import table_pairs
from reorderlab.corpus.formats.text_file import Pipes, TextFile
from reorderlab.corpus.one_side import labelled_side, read_side, records_of
from reorderlab.corpus.segments import Segment, joined
from reorderlab.corpus.settings import Part

T = TypeVar("T")
Named = tuple[str, Iterator[Segment]]
"""A file's name, and its segments."""


def read_source(part: Part) -> Iterator[str]:
    return (text.replace("\n", " ") for text in read_paragraphs(part))


def read_paragraphs(part: Part) -> Iterator[str]:
    """The sources, with any line breaks that they have inside."""
    return (segment.source for segment in read_segments(part, {}, ["source"]))


def first_reference(references: Iterable[str]) -> str:
    """A sentence's first reference that is not blank."""
    return next(filter(None, references), "")


def read_rows(part: Part) -> Iterator[tuple[str, ...]]:
    """A part's lines, each as its source and its translations. A missing text is blank."""
    rows = ((segment.source, *segment.texts) for segment in read_segments(part, {}))
    return (tuple(text.replace("\n", " ") for text in row) for row in rows)


def read_training_pairs(part: Part) -> Iterator[tuple[str, str]]:
    return ((row[0], first_reference(row[1:])) for row in read_rows(part))


def read_segments(part: Part, pipes: Pipes, roles: Sequence[Role] = ROLES) -> Iterator[Segment]:
    """Each source, with its translations as the texts."""

    def opened(path: Path, role: Role) -> TextFile:
        encoding = getattr(part.encodings, role)
        return TextFile(path, encoding, part.languages, quoted=part.quoted, pipes=pipes)

    name = str(part.source_file)
    if not part.pairs_file:
        paths = {"source": [part.source_file], "target": part.target}
        files = [(path, role) for role in roles for path in paths[role]]
        return side_by_side([(str(p), read_side(opened(p, role), role)) for p, role in files])
    if opus_members(part.pairs_file):
        return side_by_side([(f"{name} ({role})", read_member(part, role)) for role in roles])
    if (file := opened(part.pairs_file, "source")).field:
        raise UserError(f"{name} is one field. Name one for each side, as `source` and `target`.")
    if file.format == "lines":
        return table_pairs(file, part, roles)
    sides = zip(roles, tee(records_of(file) or (), len(roles)), strict=True)
    return side_by_side([(name, labelled_side(r, file, role, alone=False)) for role, r in sides])


def side_by_side(files: Sequence[Named]) -> Iterator[Segment]:
    """The first file's segments as sources, each with the other files' texts."""
    (name, given), *others = files
    sources = (Segment((), "".join(s.texts[:1]), s.document, s.id) for s in given)
    first, *copies = tee(sources, len(files))
    targets = [(t[0], _beside(t, (name, copy))) for t, copy in zip(others, copies, strict=True)]
    for source, *found in in_step([(name, first), *targets], Segment()):
        texts, document, key = list[str](), source.document, source.id
        for target in found:
            texts += target.texts or [""]
            document, key = document or target.document, key or target.id
        yield Segment(tuple(texts), source.source, document, key)


def _beside(target: Named, source: Named) -> Iterator[Segment]:
    """The target in its source's order. Both are held in memory only from where they differ."""
    (name, segments), (source_name, sources) = target, source
    last: list[Segment] = []  # the latest match, which shows that the two share their ids
    for segment in segments:
        own = next(sources, Segment())
        if segment.source == own.source if segment.source else segment.place in ("", own.place):
            last = [own] if segment.place else []
            yield segment
        else:
            rest = joined([*last, segment, *segments], name, [*last, own, *sources], source_name)
            yield from rest[len(last) :]


def in_step(
    files: Sequence[tuple[Path | str, Iterator[T]]], blank: Any = ""
) -> Iterator[tuple[T, ...]]:
    """One row for each line of the first file. Only blank lines at the end may lack a partner."""
    counts = [0] * len(files)
    unmatched = False
    for row in zip_longest(*(lines for _, lines in files)):
        counts = [count + (line is not None) for count, line in zip(counts, row, strict=True)]
        unmatched = unmatched or (None in row and any(row))
        if not unmatched and row[0] is not None:
            yield tuple(blank if line is None else line for line in row)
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
