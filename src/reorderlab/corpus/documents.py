"""The document that each line of a test set belongs to."""

from collections.abc import Iterable
from itertools import chain, islice, repeat
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.opus import is_opus_archive
from reorderlab.corpus.formats.sgml import SegmentSets
from reorderlab.corpus.formats.tables import table_documents
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.one_side import units_of
from reorderlab.corpus.parallel import in_step, read_source
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import clean, read_lines


def read_documents(part: Part) -> list[str] | None:
    """An id for each row of `read_rows(part)`, or None if no documents are named.

    A row that names none, such as a blank line, goes with the row before it. All rows may have
    the same id, as in an XLIFF file of one document.
    """
    sources = list(read_source(part))
    if part.documents:
        return _filled(_given_ids(part, part.documents, sources))
    for path in part.text_files:
        ids = list(islice(chain(map(clean, _own_ids(part, path)), repeat("")), len(sources)))
        if any(ids):
            return _filled(ids)
    return None


def _given_ids(part: Part, path: Path, sources: list[str]) -> list[str]:
    lines = read_lines(path, part.encodings.source)
    rows = list(in_step([(part.source_file, iter(sources)), (path, lines)]))
    for number, (source, document) in enumerate(rows, 1):
        if source and not document:
            raise UserError(
                f"{path}, line {number} is blank. Give each sentence of {part.source_file} the "
                "id of its document."
            )
    return [document for _, document in rows]


def _own_ids(part: Part, path: Path) -> Iterable[str]:
    if is_opus_archive(path):
        return ()
    encodings = part.encodings
    file = TextFile(path, encodings.source if path == part.source_file else encodings.target)
    if file.format == "sgml":
        return (document for document, _, _ in SegmentSets(file).source)
    if file.format == "lines" and part.pairs_file:
        return table_documents(file, part)
    return (unit.document for unit in units_of(file, part.languages) or ())


def _filled(ids: list[str]) -> list[str]:
    last = next(filter(None, ids), "")
    return [last := document or last for document in ids]
