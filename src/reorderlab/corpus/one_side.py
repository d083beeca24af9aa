"""The sentences of one side in one file, whatever its format. Every command reads through this."""

import logging
import re
from collections.abc import Callable, Iterator
from itertools import chain

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.json_lines import json_units
from reorderlab.corpus.formats.key_columns import KeyColumns
from reorderlab.corpus.formats.labels import Role, Unit, by_language, text_as
from reorderlab.corpus.formats.sgml import SegmentSets
from reorderlab.corpus.formats.tables import header_delimiter, table_units
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.corpus.formats.xml_files import tmx_units, wmt_units, xliff_units
from reorderlab.corpus.settings import FileLanguages
from reorderlab.text.reader import clean, lines_by_chunk

logger = logging.getLogger(__name__)

# The formats that label each text with its language.
UNITS: dict[str, Callable[[TextFile], Iterator[Unit]]] = {
    "json": json_units,
    "tmx": tmx_units,
    "wmt": wmt_units,
    "xliff": xliff_units,
}
# Around each sentence of the gold links of NAACL 2003.
_NUMBERED_SENTENCE = re.compile(r"\s*<s snum=\d+>(.*)</s>\s*")


def units_of(
    file: TextFile, languages: FileLanguages | None, quoted: bool | None = None
) -> Iterator[Unit] | None:
    """None for a file that does not label its texts."""
    if file.format in UNITS:
        return UNITS[file.format](file)
    delimiter = header_delimiter(file, languages) if file.format == "lines" else None
    return table_units(file, delimiter, quoted) if delimiter else None


def read_side(
    file: TextFile,
    role: Role,
    languages: FileLanguages | None,
    source: SegmentSets | None = None,
    quoted: bool | None = None,
) -> Iterator[Row]:
    """For each sentence, its source or its translations. `source` gives SGML its order."""
    if units := units_of(file, languages, quoted):
        rows = by_language(text_as(role, units, languages), languages, file.name, [role])
        return (row[:1] if role == "source" else row[1:] for row in rows)
    if file.format != "sgml":
        return zip(chain.from_iterable(_plain_lines(file)))
    if role == "source":
        return zip(SegmentSets(file).source.values())
    return (row or ("",) for row in SegmentSets(file).translations(source))


def arriving_sources(file: TextFile, languages: FileLanguages | None) -> Iterator[list[str]]:
    """Plain lines as each read completes them. A file with markup is read to its end first."""
    if file.format == "lines" and not header_delimiter(file, languages):
        return _plain_lines(file)
    return iter([[row[0] for row in read_side(file, "source", languages)]])


def require_known_format(file: TextFile) -> None:
    if file.format == "other xml":
        raise UserError(
            f"{file.name} is XML or HTML, but neither TMX, XLIFF nor a test set. Give plain text."
        )


def _plain_lines(file: TextFile) -> Iterator[list[str]]:
    require_known_format(file)
    columns = KeyColumns(file.first_lines, file.name)
    if columns.leave_columns:
        logger.warning(
            "%s has a tab in nearly every line, which is read as a space. If it is a table, name "
            "its columns in a header, or give only the column of sentences.",
            file.name,
        )
    count = 0
    for lines in lines_by_chunk(file.chunks, file.name):
        texts = (columns.text_of(line, number) for number, line in enumerate(lines, count + 1))
        yield [clean(m[1] if (m := _NUMBERED_SENTENCE.fullmatch(t)) else t) for t in texts]
        count += len(lines)
