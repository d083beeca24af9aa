"""Another system's translations, as its tool wrote them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import regex

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.held_out import HeldOut
from reorderlab.corpus.parallel import read_rows, source_segments
from reorderlab.corpus.settings import Part
from reorderlab.outputs.files import Translated, read_output
from reorderlab.outputs.findings import Finding
from reorderlab.outputs.tool_marks import without_frames, without_marks
from reorderlab.text.overlap import warn_of_strange_words
from reorderlab.text.side import Side
from reorderlab.text.spacing import UNSPACED

# A rough cut, which needs no segmenter.
_WORD = regex.compile(rf"[{UNSPACED}]|[^\W{UNSPACED}]+")


def cleaned_translations(path: Path, encoding: str | None, test: Part, target: Side) -> list[str]:
    rows = list(read_rows(test))
    given = list(_read(path, encoding, test, target.tokenized))
    own = [text for row in rows for text in row]
    lines = without_marks(without_frames(given, own, str(path)), own, str(path))
    if not any(lines):
        raise UserError(f"{path} is empty. Give a translation for each line of {test.source_file}.")
    if wanted := _words((text for row in rows for text in row[1:]), target):
        warn_of_strange_words(wanted, _words(lines, target), str(path), "the references")
    return lines


def _words(lines: Iterable[str], side: Side) -> Counter[str]:
    return Counter(word for line in lines for word in _WORD.findall(side.fold_case(line)))


def read_translations(
    path: Path, encoding: str | None, test: HeldOut, tokenized: bool = False
) -> tuple[list[str], list[Finding]]:
    """One line for each source, and a finding for each kind of mark that was removed."""
    assert test.part
    side = Side(role="target", language="en", tokenized=tokenized)
    return cleaned_translations(path, encoding, test.part, side), []


def _read(path: Path, encoding: str | None, test: Part, tokenized: bool = False) -> Iterator[str]:
    """One clean line for each of the test set's."""
    rows = list(read_rows(test))
    sources = [row[0] for row in rows]
    # Without any reference, every sentence needs a translation.
    scored = [bool(source) and any(references or [source]) for source, *references in rows]
    text = Translated(test.source_file, sources, scored, test.languages, source_segments(test))
    return iter(read_output(TextFile(path, encoding), text, tokenized))
