"""Finding the translations in a file that another tool wrote, and putting them in step."""

import json
import re
from collections.abc import Iterable, Sequence
from itertools import chain, count
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.json_lines import json_records, json_values
from reorderlab.corpus.formats.labels import Record, is_words, labels_for, labels_of, unclear
from reorderlab.corpus.formats.plain_lines import PlainLines
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.held_out import HeldOut, require_short
from reorderlab.corpus.one_side import records_of
from reorderlab.corpus.parallel import in_step
from reorderlab.corpus.segments import Segment, joined, segment_of
from reorderlab.outputs.candidates import are_json_candidates, is_n_best_list, read_candidates
from reorderlab.outputs.findings import Finding
from reorderlab.outputs.tool_marks import MARIAN_FIELDS, with_reasoning_on_one_line, without_marks
from reorderlab.text.reader import clean, clean_paragraphs


def read_translations(
    path: Path, encoding: str | None, test: HeldOut, tokenized: bool, own_text: Iterable[str] = ()
) -> tuple[list[str], list[Finding]]:
    """One text for each source, and a finding for each kind of mark that was removed."""
    file, notes = TextFile(path, encoding, test.languages, pipes=test.pipes), list[str]()
    file.warn = notes.append
    given = _in_step(_segments(file, test, tokenized), file, test)
    lines, findings = given_translations(given, str(path), test, own_text)
    return lines, [Finding("layout", [*range(1, len(lines) + 1)], x) for x in notes] + findings


def given_translations(
    given: Iterable[str], name: str, test: HeldOut, own_text: Iterable[str] = ()
) -> tuple[list[str], list[Finding]]:
    """The same for texts in memory. A mark that the test set or `own_text` has is a word."""
    rows = in_step([(test.name, iter(test.sources)), (name, map(clean_paragraphs, given))])
    own = chain(own_text, *test.references)
    lines, findings = without_marks([line for _, line in rows], test.sources, own)
    if not any(lines):
        raise UserError(f"{name} is empty. Give a translation for each line of {test.name}.")
    require_short(lines, name)
    return lines, findings


def _segments(file: TextFile, test: HeldOut, tokenized: bool) -> list[Segment]:
    def best(lines: Iterable[str]) -> list[Segment]:
        lists = read_candidates(lines, file.name, tokenized).beside(_scored(test), test.name)
        return [Segment(tuple(candidate.text for candidate in found[:1])) for found in lists]

    if file.format == "json" and not file.field:
        values = list(json_values(file))
        if are_json_candidates(values, by_line=not any(s.id for s in test.segments)):
            return best(map(json.dumps, values))
        return _labelled(list(json_records(values, file)), file, test)
    if records := records_of(file):
        return _labelled(list(records), file, test)
    if is_n_best_list(lines := list(file.lines())):
        return best(lines)
    lines = with_reasoning_on_one_line(lines, test.sources, file.name)
    plain = PlainLines(file, lines)
    border = re.compile("\t" if any("|||" in s for s in test.sources) else r"\t| \|\|\| ")
    widths = [len(border.split(MARIAN_FIELDS.sub("", x.strip()))) for x in plain.rest if x.strip()]
    if len(widths) > 1 and min(widths) == max(widths) > 1:
        cells = enumerate(border.split(next(filter(clean, lines))), 1)
        raise unclear(file.name, "has columns", [{str(n): [cell] for n, cell in cells}])
    return list(map(plain.segment, lines, count(1)))


def _labelled(records: list[Record], file: TextFile, test: HeldOut) -> list[Segment]:
    labels, wanted = tuple(dict.fromkeys(chain.from_iterable(records))), sorted(test.sources)
    own = [x for x in labels if sorted(segment_of(r, [], [x]).source for r in records) == wanted]
    sources = own + labels_for("source", labels, file.languages)
    if not (found := [file.field] if file.field else labels_of("output", labels)):
        found = labels_for("target", labels, file.languages) or labels_of("text", labels)
        # Beside another text, such a label most often stands for the reference.
        beside = any(_has_other_text(record, found + sources) for record in records)
        if labels_of("reference", tuple(found)) or (beside and file.format in ("json", "lines")):
            found = []
    if len(found) != 1 or found[0] not in labels or any(r.get(found[0], [])[1:] for r in records):
        label = f"`{file.field}`" if file.field else "`hypothesis` or the like"
        raise unclear(file.name, f"has no single translation under {label}", records)
    return [segment_of(record, found, sources) for record in records]


def _has_other_text(record: Record, labels: Iterable[str]) -> bool:
    known = {text for label in labels for text in record.get(label, ())}
    return any(map(is_words, set(chain.from_iterable(record.values())) - known))


def _scored(test: HeldOut) -> list[str]:
    """The sources, with a blank for each that lacks a reference and so needs no translation."""
    pairs = zip(test.sources, test.references, strict=True)
    return [source * (any(references) or not references) for source, references in pairs]


def _in_step(segments: Sequence[Segment], file: TextFile, test: HeldOut) -> list[str]:
    segments, scored = joined(segments, file.name, test.segments, test.name), _scored(test)
    if len(segments) == sum(map(bool, scored)) < len(scored) and all(test.sources):
        file.warn(f"It is taken to hold only the {len(segments)} lines that have a reference.")
        given = iter(segments)
        segments = [next(given) if source else Segment() for source in scored]
    for number, (segment, source) in enumerate(zip(segments, scored, strict=False), 1):
        if source and not segment.texts:
            raise UserError(f"{file.name} has no translation of sentence {number} of {test.name}.")
    return ["".join(segment.texts) for segment in segments]
