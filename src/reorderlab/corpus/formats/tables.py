"""Tables with tabs, commas, semicolons or `|||` between their columns."""

import csv
import logging
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, repeat, zip_longest

from reorderlab.base.errors import UserError
from reorderlab.base.limits import LONGEST_LINE
from reorderlab.corpus.formats.key_columns import is_key, nearly_all
from reorderlab.corpus.formats.labels import (
    NUMBER_LABELS,
    ROLES,
    Role,
    Unit,
    labels_for,
    names_document,
    names_output,
    names_text,
)
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.corpus.settings import FileLanguages, Part
from reorderlab.text.reader import clean

logger = logging.getLogger(__name__)

_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_BARS = "|||"
_BETWEEN_BARS = re.compile(r"(?<!\S)\|\|\|(?!\S)")
_COLUMN_NAME = re.compile(r'"?(?:[\w.#-]*\w(?::? [\w()-]+){0,2})?"?')
_WORD = re.compile(r"[\w./:@#-]*\w")
_SAMPLE_LINES = 200
_LAST_HEADER_ROW = 10


def read_table(file: TextFile, part: Part, roles: Sequence[Role] = ROLES) -> Iterator[Row]:
    def chosen(header: Sequence[str], sample: Sequence[list[str]]) -> list[int]:
        columns = _columns(header, part, roles, file.name)
        if not labels_for("source", tuple(map(_name, header)), part.languages):
            _require_sentences(columns, sample, file.name)
        return columns

    return _read_columns(file, part, chosen)


def table_documents(file: TextFile, part: Part) -> Iterator[str]:
    """For each row, its cell in the column that the header names as the document's."""

    def named(header: Sequence[str], _sample: object) -> list[int]:
        return [column for column, cell in enumerate(header, 1) if names_document(_name(cell))][:1]

    return map("".join, _read_columns(file, part, named))


def header_delimiter(file: TextFile, languages: FileLanguages | None) -> str | None:
    """For the file of one side: None, unless it is a table whose first line names a text."""
    lines = file.first_lines[:_SAMPLE_LINES]
    delimiter = _delimiter(lines)
    cells = lines[0].split(delimiter)
    if len(cells) < 2 or delimiter not in "".join(lines[1:2]):
        return None
    names = tuple(map(_name, cells))
    is_header = all(map(_COLUMN_NAME.fullmatch, cells)) and (
        any(names_text(name) or names_output(name) for name in names)
        or any(labels_for(role, names, languages) for role in ROLES)
    )
    return delimiter if is_header else None


def table_units(file: TextFile, delimiter: str, quoted: bool | None) -> Iterator[Unit]:
    """The rows under a header in the first line."""
    rows = _cells(file.lines(), delimiter, file.name)
    _, names = next(rows)
    header, quoted = list(map(_name, names)), _quoting(names, quoted)
    for number, cells in rows:
        if any(map(clean, cells)):
            _require_width(cells, 0, len(header), delimiter, f"{file.name}, line {number}")
        texts: dict[str, list[str]] = {}
        for label, cell in zip(header, chain(cells, repeat("")), strict=False):
            is_quoted = '""' in cell[1:-1] if quoted is None else quoted
            if delimiter == "\t" and is_quoted and _QUOTED.fullmatch(cell):
                cell = cell[1:-1].replace('""', '"')
            texts.setdefault(label, []).append(cell)
        documents = (texts[label][0] for label in texts if names_document(label))
        numbers = (texts[label][0] for label in NUMBER_LABELS if label in texts)
        yield Unit(texts, next(documents, ""), next(numbers, ""))


def _read_columns(
    file: TextFile,
    part: Part,
    columns_under: Callable[[Sequence[str], Sequence[list[str]]], list[int]],
) -> Iterator[Row]:
    lines = file.lines()
    sample = list(islice(lines, _SAMPLE_LINES))
    delimiter = _delimiter(sample)
    rows = _cells(chain(sample, lines), delimiter, file.name)
    top = list(islice(rows, _SAMPLE_LINES))
    start = _first_body_row([cells for _, cells in top[:_LAST_HEADER_ROW]], part, file.name)
    body = [cells for _, cells in top[start:]]
    # Files that were joined with `cat` repeat their header, perhaps in another order.
    above = {_names(cells) for _, cells in top[:start] if any(map(clean, cells))}
    header = top[start - 1][1] if start else []
    columns, width = columns_under(header, body), len(header)
    quoted = _quoting(header, part.quoted) if delimiter == "\t" else False
    chosen = [text for cells in body for c, text in enumerate(cells, 1) if c in columns and text]
    if quoted is None and len(chosen) > 2 * len(columns) and all(map(_QUOTED.fullmatch, chosen)):
        raise _quoting_is_unclear(chosen[0], file.name)
    for number, cells in chain(top[start:], rows):
        place = f"{file.name}, line {number}"
        if above and _names(cells) in above:
            if _names(cells) == _names(header):
                columns = columns_under(cells, body)
        elif not any(map(clean, cells)):
            yield ("",) * len(columns)
        else:
            width = width or len(cells)
            _require_width(cells, max(columns, default=0), width, delimiter, place)
            yield tuple(_unquoted(clean(cells[column - 1]), quoted, place) for column in columns)


def _delimiter(sample: Sequence[str]) -> str:
    """Sentences have commas too, so one counts only if it gives most rows the same width."""
    filled = [line for line in sample if line.strip()]
    if 2 * sum("\t" in line for line in filled) >= len(filled):
        return "\t"
    if 2 * sum(bool(_BETWEEN_BARS.search(line)) for line in filled) > len(filled):
        return _BARS
    regular_rows = {"\t": 0}
    for delimiter in ";,":
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            widths.update(map(len, csv.reader(filled, delimiter=delimiter)))
        most = max((count for width, count in widths.items() if width > 1), default=0)
        regular_rows[delimiter] = most if 2 * most > widths.total() else 0
    return max(regular_rows, key=regular_rows.__getitem__)


def _cells(lines: Iterable[str], delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter in ("\t", _BARS):
        split = re.compile("\t").split if delimiter == "\t" else _BETWEEN_BARS.split
        yield from enumerate(map(split, lines), 1)
        return
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))
    ended = (line.replace("\r", " ") + "\n" for line in lines)
    reader, number = csv.reader(ended, delimiter=delimiter, strict=True), 1
    try:
        for cells in reader:
            if cells != ["sep=", ""]:  # a note that Excel reads
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise UserError(
            f"{name}, line {number}: not valid CSV ({error}). Put a cell that has quotes into "
            "quotes, and double those inside."
        ) from None


def _name(cell: str) -> str:
    return clean(cell).strip('"')


def _names(cells: Iterable[str]) -> frozenset[str]:
    return frozenset(map(_name, cells))


def _first_body_row(top: Sequence[list[str]], part: Part, name: str) -> int:
    """The row after the header, above which there may be titles. 0 for a table without one."""
    filled = [sum(bool(clean(cell)) for cell in cells) for cells in top]
    rows = (tuple(map(_name, cells)) for cells in top)
    sides = [sum(bool(labels_for(role, row, part.languages)) for role in ROLES) for row in rows]
    # Some corpora name their languages in every row.
    if 2 in sides and (len(top) == 1 or min(sides) < 2):
        if max(filled[: (row := sides.index(2))], default=0) > 1:
            logger.warning("%s: the %d row(s) above the header are left out", name, row)
        return row + 1
    if not part.header:
        if sides[:1] == [1]:
            logger.warning(
                "%s, line 1 names only one side, and is read as a pair. If it is a header, set "
                "`header: true`, `source_column` and `target_column`.",
                name,
            )
        return 0
    return next((row + 1 for row, count in enumerate(filled) if count >= min(2, max(filled))), 0)


def _columns(header: Sequence[str], part: Part, roles: Sequence[Role], name: str) -> list[int]:
    """A side whose setting is left at its default goes by the header."""
    names, columns = tuple(map(_name, header)), []
    for role in roles:
        chosen = [part.source_column] if role == "source" else list(part.target_column)
        labels = labels_for(role, names, part.languages)
        named = [column for column, label in enumerate(names, 1) if label in labels]
        if chosen == [ROLES.index(role) + 1] and named and chosen[0] not in named:
            if len(named) > 1:
                raise UserError(
                    f"{name}: both column {named[0]} and column {named[1]} could be the {role}. "
                    f"Say which, with `{role}_column`."
                )
            chosen = named
        columns += chosen
    return columns


def _require_sentences(columns: Sequence[int], sample: Sequence[list[str]], name: str) -> None:
    """Mined corpora begin with scores, ids, addresses or labels, and have no header."""
    if len(set(columns[:2])) < len(columns[:2]):
        raise UserError(
            f"{name}: column {columns[0]} is both the source and the target. Set `source_column` "
            "and `target_column`."
        )
    table = dict(enumerate(zip_longest(*sample, fillvalue=""), 1))
    keys = [column for column, cells in table.items() if nearly_all(is_key, cells)]
    texts = [column for column, cells in table.items() if column not in keys and any(cells)]
    sentences = [column for column in texts if not nearly_all(_WORD.fullmatch, table[column])]
    # Single words are a glossary, unless two other columns have sentences.
    if len(sentences) > 1:
        texts = [c for c in texts if c in sentences or not "".join(table[c]).isascii()]
    for usual, column in zip((1, 2), columns, strict=False):
        if column == usual and texts and column not in texts and any(table.get(column, ())):
            advice = (
                f"`source_column` and `target_column`, such as {texts[0]} and {texts[1]}"
                if len(texts) > 1
                else "a file with both sides as `file`, or two files as `source` and `target`"
            )
            raise UserError(
                f"{name}: column {column} has numbers, ids or labels, not sentences. Give {advice}."
            )


def _require_width(cells: list[str], needed: int, width: int, delimiter: str, place: str) -> None:
    """A delimiter inside a sentence would shift the columns after it."""
    if len(cells) < needed:
        raise UserError(
            f"{place}: there is no column {needed}. Separate the columns with tabs, and check "
            "`source_column` and `target_column`."
        )
    if any(map(clean, cells[width:])) or (delimiter != "\t" and len(cells) < width):
        advice = {
            "\t": "Remove the tab from the sentence",
            _BARS: "If a sentence has `|||`, separate the columns with tabs",
        }.get(delimiter, f"Put a sentence that has `{delimiter}` into quotes")
        raise UserError(
            f"{place}: {len(cells)} columns, where earlier lines have {width}. {advice}."
        )


def _quoting(header: Sequence[str], setting: bool | None) -> bool | None:
    """Quotes around a column's name are no part of it, so they show what the cells' are."""
    is_quoted = header and all(map(_QUOTED.fullmatch, header))
    return True if setting is None and is_quoted else setting


def _unquoted(cell: str, quoted: bool | None, place: str) -> str:
    if quoted is False or not _QUOTED.fullmatch(cell):
        return cell
    if quoted:
        return clean(cell[1:-1].replace('""', '"'))
    # Sentences are often in quotes, but only spreadsheets double the quotes inside.
    if '""' in cell[1:-1]:
        raise _quoting_is_unclear(cell, place)
    return cell


def _quoting_is_unclear(text: str, place: str) -> UserError:
    return UserError(
        f"{place}: `{text}` looks quoted by a spreadsheet. Set "
        "`quoted: true` to remove such quotes, or `quoted: false` to keep them."
    )
