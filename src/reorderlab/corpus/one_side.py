"""The sentences of one side in one file, whatever its format. Every command reads through this."""

from collections.abc import Iterator
from itertools import chain, count, islice

from reorderlab.corpus.formats.json_lines import json_records, json_values
from reorderlab.corpus.formats.labels import Record, Role, labels_for, labels_of, unclear
from reorderlab.corpus.formats.plain_lines import PlainLines, nearly_all
from reorderlab.corpus.formats.sgml import sgml_records
from reorderlab.corpus.formats.tables import Table
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.formats.xml_files import tmx_records, wmt_records, xliff_records
from reorderlab.corpus.segments import Segment, segment_of
from reorderlab.text.reader import lines_by_chunk

_MARKUP = {"sgml": sgml_records, "tmx": tmx_records, "wmt": wmt_records, "xliff": xliff_records}
_SAMPLE_RECORDS = 20


def records_of(file: TextFile) -> Iterator[Record] | None:
    """The records of a file that labels its texts, or None for plain lines."""
    if file.format == "json":
        return json_records(json_values(file), file)
    if file.format in _MARKUP:
        return _MARKUP[file.format](file)
    table = Table(file)
    return table.records(unquote=True) if file.field or (table.header and table.sample) else None


def read_side(file: TextFile, role: Role) -> Iterator[Segment]:
    return chain.from_iterable(arriving_segments(file, role))


def arriving_segments(file: TextFile, role: Role) -> Iterator[Iterator[Segment]]:
    """The segments in portions: those of plain lines as each read completes them."""
    if records := records_of(file):
        yield labelled_side(records, file, role)
        return
    plain, numbers = PlainLines(file, file.first_lines), count(1)
    if nearly_all(lambda line: line.strip().count("\t") in (1, 2), plain.rest):
        file.warn("Nearly every line has a tab, read as a space. FILE#1 names a table's column 1.")
    for lines in lines_by_chunk(file.chunks, file.name):
        yield map(plain.segment, lines, numbers)


def labelled_side(
    records: Iterator[Record], file: TextFile, role: Role, alone: bool = True
) -> Iterator[Segment]:
    """The field that the user names, or else the side's own. For a side `alone`, `text` will do."""
    sample = list(islice(records, _SAMPLE_RECORDS))
    first = tuple(dict.fromkeys(chain.from_iterable(sample)))
    is_named = any(labels_for(side, first, file.languages) for side in (role, "source"))
    text = labels_of("text", first) if alone and not is_named else []
    is_found = False
    for record in chain(sample, records):
        names = tuple(record)
        labels = [file.field] if file.field else labels_for(role, names, file.languages) or text
        if labels == ["source"] and alone and not file.field:  # which may be the text's origin
            labels = labels + labels_of("text", names)
        segment = segment_of(record, labels, labels_for("source", names, file.languages))
        # A list may hold several systems, unless it is said to be references.
        is_list = file.format == "json" and segment.texts[1:]
        said = role == "target" and (file.field or labels_of("reference", tuple(labels)))
        if labels[1:] or (is_list and not said):
            raise unclear(file.name, f"has several {role}s: `{'` and `'.join(labels)}`", [record])
        is_found = is_found or not record.keys().isdisjoint(labels)
        yield segment
    if not is_found:
        wanted = file.field or getattr(file.languages, role, "") or role
        raise unclear(file.name, f"has no text under `{wanted}`", sample)
