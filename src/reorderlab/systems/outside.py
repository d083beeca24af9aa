"""Another system's translations, as its tool wrote them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import regex

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.corpus.formats.labels import by_language
from reorderlab.corpus.formats.sgml import SegmentSets
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.corpus.formats.xml_files import wmt_units
from reorderlab.corpus.parallel import in_step, read_rows, read_source, source_segments
from reorderlab.corpus.settings import Part
from reorderlab.systems.reranking.candidates import MARIAN_FIELDS, is_n_best_list, read_candidates
from reorderlab.systems.reranking.fairseq import fairseq_lists
from reorderlab.text.overlap import warn_of_strange_words
from reorderlab.text.reader import clean
from reorderlab.text.side import Side
from reorderlab.text.spacing import UNSPACED
from reorderlab.text.tool_marks import without_marks

# A rough cut, which needs no segmenter.
_WORD = regex.compile(rf"[{UNSPACED}]|[^\W{UNSPACED}]+")


def import_translations(
    path: Path, encoding: str | None, test: Part, target: Side, output: Path
) -> None:
    rows = list(read_rows(test))
    given = list(read_translations(path, encoding, test, target.tokenized))
    lines = without_marks(given, (text for row in rows for text in row), str(path))
    wanted = _words((text for row in rows for text in row[1:]), target)
    warn_of_strange_words(wanted, _words(lines, target), str(path), "the references")
    write_lines(output, lines)


def _words(lines: Iterable[str], side: Side) -> Counter[str]:
    return Counter(word for line in lines for word in _WORD.findall(side.fold_case(line)))


def read_translations(
    path: Path, encoding: str | None, test: Part, tokenized: bool = False
) -> Iterator[str]:
    """One clean line for each of the test set's."""
    file, sources = TextFile(path, encoding), list(read_source(test))
    if file.format == "sgml":
        lines = _of_one_system(SegmentSets(file).translations(source_segments(test)), path)
    elif file.format == "wmt":
        rows = by_language(wmt_units(file, "hyp"), test.languages, file.name, ["target"])
        lines = _of_one_system((row[1:] for row in rows), path)
    else:
        lines = list(file.lines())
    return iter(translations_beside(test.source_file, sources, path, lines, tokenized))


def translations_beside(
    source: Path, sources: list[str], path: Path, lines: Sequence[str], tokenized: bool
) -> list[str]:
    """From the raw `lines` of `path`. Of a list of candidates, each sentence's first is taken."""
    if is_n_best_list(lines) or fairseq_lists(lines, tokenized):
        lists = read_candidates(lines, str(path), tokenized).beside(sources, str(source))
        return [candidates[0].text if candidates else "" for candidates in lists]
    texts = list(map(clean, lines))
    if all(MARIAN_FIELDS.search(text) for text in texts if text):
        texts = [MARIAN_FIELDS.sub("", text) for text in texts]
    return [text for _, text in in_step([(source, iter(sources)), (path, iter(texts))])]


def _of_one_system(rows: Iterable[Row], path: Path) -> list[str]:
    lines = []
    for line, *others in rows:
        if others:
            raise UserError(f"{path} has the output of several systems. Give each its own file.")
        lines.append(line)
    return lines
