"""Tables with tabs, commas, semicolons or `|||` between their columns."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any

from reorderlab.base.errors import UserError
from reorderlab.base.limits import LONGEST_LINE
from reorderlab.corpus.formats.labels import ROLES, Record, Role, labels_for, labels_of
from reorderlab.corpus.formats.plain_lines import KEY, nearly_all
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.segments import Segment, segment_of
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import clean

_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_BARS = re.compile(r"(?<!\S)\|\|\|(?!\S)")
_COLUMN_NAME = re.compile(r'(?!\d+$)"?(?:[\w.#/@+-]*\w(?::? [\w().-]+){0,3})?"?')
_SAMPLE_LINES = 200
_LAST_HEADER_ROW = 10
_SET_COLUMNS = "Set `source_column` and `target_column`"
_SET_QUOTED = "Set `quoted: true` to remove such quotes, or `quoted: false` to keep them"
csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))


class Table:
    """A file as a table. Unless `has_header` is given, a header must name at least one text."""

    def __init__(self, file: TextFile, has_header: bool | None = None) -> None:
        lines = file.first_lines[:_SAMPLE_LINES]
        self._file, self._delimiter, self.quoted = file, _delimiter(lines), file.quoted
        if self._delimiter != "\t":
            self.quoted = self._delimiter != "|||"
        elif self.quoted is None and has_header is None:  # quotes may hide a tab or a line break
            self.quoted = _regular(lines, "\t") > _regular(lines, "\t", csv.QUOTE_NONE) or None
        rows = list(self._reader(lines, strict=False))
        top = rows[:_LAST_HEADER_ROW] if self._delimiter or file.field else []
        self._start = _header_end(top, file, has_header) if top else 0
        header = rows[self._start - 1] if self._start else []
        if self.quoted is None and header and all(map(_QUOTED.fullmatch, header)):
            self.quoted = True
        self._start = self._start or int(rows[0] == ["sep=", ""])  # a note that Excel reads
        self._above = {frozenset(_names(row)) for row in rows[: self._start] if any(row)}
        self.header, self.sample, self._line = _names(header), rows[self._start :], self._start + 1

    def records(self, unquote: bool = False) -> Iterator[Record]:
        """Each row's cells, under their columns' names and numbers."""
        reader, header = self._reader(self._file.lines(), strict=True), self.header
        width = len(header or next(filter(any, self.sample), ()))
        try:
            for row in islice(reader, self._start, None):
                cells = list(map(_unquoted, row)) if unquote and self.quoted is None else row
                # Files that were joined with `cat` repeat their header, perhaps in another order.
                if self._above and frozenset(names := _names(cells)) in self._above:
                    header = names if set(names) == set(header) else header
                else:
                    yield self._record(cells, header, width)
                self._line = reader.line_num + 1
        except csv.Error as error:
            raise self.error(f"not valid CSV ({error}). Double the quotes in a cell.") from None

    def error(self, message: str) -> UserError:
        """An error in the latest row."""
        return UserError(f"{self._file.name}, line {self._line}: {message}")

    def _record(self, cells: list[str], header: Sequence[str], width: int) -> Record:
        cells = cells if any(map(str.strip, cells)) else [""] * width
        # A delimiter inside a sentence would shift the columns after it.
        if any(map(clean, cells[width:])) or (self._delimiter != "\t" and len(cells) < width):
            advice = "Separate the columns with tabs, and have none inside a sentence"
            raise self.error(f"{len(cells)} columns, where earlier lines have {width}. {advice}.")
        named: Record = {}
        for name, cell in zip(header, cells, strict=False):
            named.setdefault(name, []).append(cell)
        return {str(column): [cell] for column, cell in enumerate(cells, 1)} | named

    def _reader(self, lines: Iterable[str], strict: bool) -> Any:
        if self._delimiter == "|||":
            lines = (_BARS.sub("\t", line.replace("\t", " ")) for line in lines)
        delimiter = self._delimiter if self._delimiter in (",", ";") else "\t"
        quoting: Any = csv.QUOTE_MINIMAL if self.quoted else csv.QUOTE_NONE
        ended = (line.replace("\r", " ") + "\n" for line in lines)
        return csv.reader(ended, delimiter=delimiter, quoting=quoting, strict=strict)


def table_pairs(file: TextFile, part: Part, roles: Sequence[Role]) -> Iterator[Segment]:
    table = Table(file, part.header)
    labels = [label for role in roles for label in _labels(role, table.header, part)]
    if problem := _wrong_column(labels, table.sample):
        raise UserError(f"{file.name}: {problem}. {_SET_COLUMNS}, or name two files.")
    cells = [cell for row in table.sample for cell in row if cell and not re.fullmatch(KEY, cell)]
    all_quoted = len(cells) > 2 * len(labels) and all(map(_QUOTED.fullmatch, cells))
    for record in table.records():
        for label in labels:
            if label not in record:
                raise table.error(f"there is no column {label}. Use tabs. {_SET_COLUMNS}.")
            cell = record[label][0]
            if table.quoted is None and (all_quoted or _unquoted(cell) != cell):
                raise table.error(f"`{cell}` looks quoted by a spreadsheet. {_SET_QUOTED}.")
        yield segment_of(record, labels[1:], labels[:1])


def _labels(role: Role, header: tuple[str, ...], part: Part) -> list[str]:
    """A side's columns. One whose setting is left at its default goes by the header."""
    columns = [part.source_column] if role == "source" else list(part.target_column)
    named = labels_for(role, header, part.languages)
    if not named or columns != [ROLES.index(role) + 1]:
        return list(map(str, columns))
    named = [name for name in header[columns[0] - 1 : columns[0]] if name in named] or named
    if named[1:]:
        raise UserError(f"{part.source_file}: each of {named} could be the {role}. {_SET_COLUMNS}.")
    return named


def _wrong_column(labels: Sequence[str], sample: Sequence[list[str]]) -> str | None:
    """What is wrong with these columns. Mined corpora begin with scores, ids or labels."""
    if labels[1:2] == labels[:1]:
        return f"column {labels[0]} is both the source and the target"
    columns = {str(n): cells for n, cells in enumerate(zip_longest(*sample, fillvalue=""), 1)}
    # Single words are a glossary, unless two columns have sentences.
    spaced = sum(nearly_all(lambda cell: " " in cell.strip(), cells) for cells in columns.values())
    no_text = re.compile(rf"{KEY}|[\W\d]+" + (r"|(?a:[\w-]+)" if spaced > 1 else ""))
    texts = [n for n, cells in columns.items() if not nearly_all(no_text.fullmatch, cells)]
    for usual, label in zip("12", labels, strict=False):
        if label == usual and label in columns and texts and label not in texts:
            return f"column {label} has numbers, ids or labels. Text is in {' and '.join(texts)}"
    return None


def _unquoted(cell: str) -> str:
    """The cell without a spreadsheet's quotes, which show by the doubled ones inside."""
    return cell[1:-1].replace('""', '"') if '""' in cell[1:-1] and _QUOTED.fullmatch(cell) else cell


def _header_end(top: Sequence[list[str]], file: TextFile, has_header: bool | None) -> int:
    """How many rows a header and the titles above it take, which is 0 if there is none."""
    rows = list(map(_names, top))
    sides = [sum(bool(labels_for(role, row, file.languages)) for role in ROLES) for row in rows]
    first = next((n for n, row in enumerate(rows) if any(row[1:])), 0)
    # Some corpora name their languages in every row.
    if 2 in sides and not 1 < sides.count(2) == sum(map(any, rows)):
        if (row := sides.index(2)) > first:
            file.warn(f"The {row} row(s) above the header are left out.")
        return row + 1
    if file.field and not file.field.isdecimal():
        return next((n for n, row in enumerate(rows) if file.field in row), first) + 1
    if has_header is None and all(map(_COLUMN_NAME.fullmatch, top[first])):
        has_header = any([sides[first], *(labels_of(k, rows[first]) for k in ("text", "output"))])
    elif has_header is False and sides[0] == 1:
        file.warn("Line 1 names only one side. If it is a header, set `header: true`.")
    return first + 1 if has_header else 0


def _names(cells: Iterable[str]) -> tuple[str, ...]:
    return tuple(clean(cell).strip('"') for cell in cells)


def _delimiter(lines: Sequence[str]) -> str:
    """What separates the columns, if anything. A comma must give most rows the same width."""
    filled = [line for line in lines if line.strip()]
    if 2 * sum("\t" in line for line in filled) >= len(filled):
        return "\t"
    if 2 * sum(bool(_BARS.search(line)) for line in filled) > len(filled):
        return "|||"
    shares = {"": 0.5} | {delimiter: _regular(filled, delimiter) for delimiter in "\t;,"}
    return max(shares, key=shares.__getitem__)


def _regular(lines: Iterable[str], delimiter: str, quoting: Any = csv.QUOTE_MINIMAL) -> float:
    """The share of the rows that have the most common number of columns, above one."""
    texts = (line.replace("\r", " ") for line in lines if line)
    widths = Counter(map(len, csv.reader(texts, delimiter=delimiter, quoting=quoting)))
    return max((n / widths.total() for width, n in widths.items() if width > 1), default=0)
