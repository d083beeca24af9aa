"""Finding the translations in a file that another tool wrote, and putting them in step."""

import json
import logging
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Self

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.json_lines import json_records, record_units
from reorderlab.corpus.formats.key_columns import KeyColumns, nearly_all
from reorderlab.corpus.formats.labels import Unit, label_for, not_found, output_label
from reorderlab.corpus.formats.sgml import SegmentSets
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.corpus.formats.xml_files import wmt_units
from reorderlab.corpus.one_side import read_side, require_known_format, units_of
from reorderlab.corpus.parallel import in_step
from reorderlab.corpus.settings import FileLanguages
from reorderlab.outputs.candidates import (
    MARIAN_FIELDS,
    are_json_candidates,
    is_n_best_list,
    read_candidates,
)
from reorderlab.outputs.fairseq import fairseq_lists
from reorderlab.outputs.tool_marks import REASONING_TAG, without_reasoning
from reorderlab.text.reader import clean

logger = logging.getLogger(__name__)


class Translated(NamedTuple):
    """The text that an output belongs to."""

    path: Path
    sources: list[str]
    scored: list[bool]
    """For each source, whether it needs a translation."""
    languages: FileLanguages | None
    segments: SegmentSets | None = None

    @classmethod
    def read(cls, file: TextFile, languages: FileLanguages | None) -> Self:
        """A source without references, all of which needs a translation."""
        segments = SegmentSets(file) if file.format == "sgml" else None
        rows = zip(segments.source.values()) if segments else read_side(file, "source", languages)
        sources = [row[0] for row in rows]
        return cls(Path(file.name), sources, list(map(bool, sources)), languages, segments)


def read_output(file: TextFile, text: Translated, tokenized: bool) -> list[str]:
    """One clean line for each source. Of a list of candidates, each sentence's first is taken."""
    require_known_format(file)
    if file.format == "sgml":
        rows = SegmentSets(file).translations(text.segments)
    elif file.format == "json":
        records = list(json_records(file))
        if are_json_candidates(values := [record for _, record in records]):
            return _first_candidates(map(json.dumps, values), file.name, text, tokenized)
        rows = [row[:1] for row in _labelled(list(record_units(records, file.name)), file, text)]
    elif (
        units := wmt_units(file, "hyp") if file.format == "wmt" else units_of(file, text.languages)
    ):
        rows = _labelled(list(units), file, text)
    else:
        lines = list(file.lines())
        if is_n_best_list(lines) or fairseq_lists(lines, tokenized):
            return _first_candidates(lines, file.name, text, tokenized)
        rows = list(zip(_plain(lines, file.name, text)))
    return _in_step(rows, file.name, text)


def _first_candidates(
    lines: Iterable[str], name: str, text: Translated, tokenized: bool
) -> list[str]:
    needed = [source * scored for source, scored in zip(text.sources, text.scored, strict=True)]
    lists = read_candidates(lines, name, tokenized).beside(needed, str(text.path))
    return [candidates[0].text if candidates else "" for candidates in lists]


def _labelled(units: list[Unit], file: TextFile, text: Translated) -> list[Row]:
    """Output that holds the sources is put into their order."""
    if file.format == "json" and len(units) == 1 < len(text.sources):  # an object of lists
        lists = units[0].texts
        count = max(map(len, lists.values()), default=0)
        units = [Unit({k: v[n : n + 1] for k, v in lists.items()}) for n in range(count)]
    columns = {
        label: [clean("".join(unit.texts.get(label, [])[:1])) for unit in units]
        for label in dict.fromkeys(label for unit in units for label in unit.texts)
    }
    wanted = sorted(text.sources)
    sources = [label for label, texts in columns.items() if sorted(texts) == wanted]
    if file.format in ("json", "lines"):
        label = output_label(columns, sources, text.languages, file.name)
    elif found := label_for("target", columns, text.languages, file.name):
        label = found
    else:
        raise not_found("target", columns, text.languages, file.name)
    rows = [tuple(map(clean, unit.texts.get(label, ()))) for unit in units]
    if sources:
        return _in_order_of(text.sources, columns[sources[0]], rows)
    _require_order([unit.number for unit in units], file.name)
    return rows


def _in_order_of(sources: list[str], own_sources: list[str], rows: list[Row]) -> list[Row]:
    by_source: dict[str, list[Row]] = {}
    for source, row in zip(own_sources, rows, strict=True):
        by_source.setdefault(source, []).append(row)
    return [by_source[source].pop(0) for source in sources]


def _plain(lines: list[str], name: str, text: Translated) -> list[str]:
    lines = without_reasoning(lines, text.sources, name)
    if any(lines[len(text.sources) :]) and (tag := REASONING_TAG.search("\n".join(lines))):
        raise UserError(
            f"{name} has more lines than {text.path}, and `{tag[0]}` blocks whose start or end is "
            "not marked. Keep only the translations, one a line."
        )
    if all(MARIAN_FIELDS.search(clean(line)) for line in lines if clean(line)):
        lines = [MARIAN_FIELDS.sub("", clean(line)) for line in lines]
    _require_order([line.partition("\t")[0] for line in lines if "\t" in line], name)
    columns = KeyColumns(lines, name)
    lines = [columns.text_of(line, number) for number, line in enumerate(lines, 1)]
    return list(map(clean, _without_sources(lines, name, text)))


def _without_sources(lines: list[str], name: str, text: Translated) -> Iterator[str]:
    """From lines with the source and its translation, in two columns."""
    if not nearly_all(lambda line: "\t" in line.strip() or "|||" in line, lines):
        return iter(lines)
    cells = [line.split("\t" if "\t" in line else "|||") for line in lines]
    pairs = list(zip(cells, text.sources, strict=False))
    for side in (0, 1):
        if all(len(row) == 2 and clean(row[side]) == source for row, source in pairs if source):
            logger.warning("%s: column %d has the source, and is left out", name, side + 1)
            return ("".join(row[:side] + row[side + 1 :]) for row in cells)
    if len({len(row) for row in cells if any(row)}) == 1 and not any("|||" in s for _, s in pairs):
        raise UserError(
            f"{name} has {max(map(len, cells))} columns of text. Keep only the translations, or "
            "add a header that calls their column `hypothesis`. Write a tab in a text as a space."
        )
    return iter(lines)


def _require_order(keys: Sequence[str], name: str) -> None:
    """Tools that translate in batches number their lines, and write them in another order."""
    numbers = [int(key) for key in keys if key.isdecimal() and len(key) < 10]
    if numbers != sorted(numbers) == list(range(min(numbers), min(numbers) + len(keys))):
        raise UserError(
            f"{name} numbers its translations, but not in order. Sort them by their numbers, or "
            "remove those if the order is the source's."
        )


def _in_step(rows: Sequence[Row], name: str, text: Translated) -> list[str]:
    """A row is empty where the file has no translation, which is not the same as a blank one."""
    if any(len(row) > 1 for row in rows):
        raise UserError(f"{name} has the output of several systems. Give each its own file.")
    if len(rows) == sum(text.scored) < len(text.sources) and all(text.sources):
        logger.warning("%s is taken to hold only the %d lines with a reference", name, len(rows))
        given = iter(rows)
        rows = [next(given) if scored else () for scored in text.scored]
    files = [(text.path, iter(text.sources)), (Path(name), map("".join, rows))]
    lines = [line for _, line in in_step(files)]
    for number, (row, scored) in enumerate(zip(rows, text.scored, strict=False), 1):
        if scored and not row:
            raise UserError(
                f"{name} has no translation of sentence {number} of {text.path}. Add it."
            )
    return lines
