"""The target language model: ours or a user's, as an ARPA file and in the decoder's format."""

import logging
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory

from reorderlab import _core
from reorderlab.base.files import atomic_path, stored_lines, write_lines
from reorderlab.base.progress import Progress
from reorderlab.base.spilling import within_memory
from reorderlab.text.escaping import MOSES_ESCAPE, escape, unescape, unescape_moses
from reorderlab.text.overlap import warn_of_strange_words
from reorderlab.text.reader import read_raw_lines

logger = logging.getLogger(__name__)

_SPECIAL_WORDS = {"<s>": "<s>", "</s>": "</s>", "<unk>": "<unk>", "<UNK>": "<unk>"}


def estimate(texts: Sequence[Path], order: int, arpa: Path, memory_mb: int | None = None) -> None:
    """Interpolated modified Kneser-Ney on prepared text."""
    if fallbacks := _estimate(texts, order, arpa, memory_mb):
        logger.warning(
            "too little text for Kneser-Ney discounts of order %s: using 0.5, 1 and 1.5",
            ", ".join(map(str, fallbacks)),
        )


def _estimate(
    texts: Sequence[Path],
    order: int,
    arpa: Path,
    memory_mb: int | None,
    continuations_over: int | None = None,
) -> list[int]:
    progress = Progress("n-grams")
    with atomic_path(arpa) as partial:
        return within_memory(
            memory_mb,
            arpa,
            lambda: _core.estimate_language_model(
                texts, order, partial, progress, continuations_over
            ),
        )


def import_arpa(given: Path, encoding: str | None, arpa: Path, text: Path | None = None) -> None:
    """Copy a user's model line for line, with its words escaped like the prepared `text`'s."""
    counts = Counter(word for line in (stored_lines(text) if text else ()) for word in line.split())
    start = takewhile(lambda entry: entry[0] < 2, _entries(given, encoding))
    words = {fields[1] for order, fields in start if order and len(fields) > 1} - set(
        _SPECIAL_WORDS
    )
    as_ours = _reading_of(words, counts)
    warn_of_strange_words(counts, set(map(as_ours, words)), str(given), "the training text")
    write_lines(arpa, (_line(*entry, as_ours) for entry in _entries(given, encoding)))


def _reading_of(words: set[str], counts: Counter[str]) -> Callable[[str], str]:
    """Whether `&amp;` is an escape or a word's own letters shows in what the corpus has."""
    escaped = [word for word in words if MOSES_ESCAPE.search(word)]
    readings: list[Callable[[str], str]] = [escape]
    if escaped and all(escape(rest := MOSES_ESCAPE.sub("", word)) == rest for word in words):
        readings[:0] = [lambda w: escape(unescape_moses(w)), lambda w: escape(unescape(w))]
    distinct = (read for read in readings if len(set(map(read, words))) == len(words))
    return max(distinct, key=lambda read: sum(counts[read(word)] for word in escaped))


def _entries(path: Path, encoding: str | None) -> Iterator[tuple[int, list[str]]]:
    """Each line's fields, after the order of its section."""
    order = 0
    for line in read_raw_lines(path, encoding):
        # Not cleaned: a word with a no-break space matches no text of ours, but is one word.
        fields = re.findall(r"[^ \t]+", line)
        if heading := re.fullmatch(r"\\(\d+)-grams:", " ".join(fields)):
            order = int(heading[1])
        yield order, fields


def _line(order: int, fields: list[str], as_ours: Callable[[str], str]) -> str:
    if not order or len(fields) <= order:
        return " ".join(fields)
    words = (_SPECIAL_WORDS.get(word) or as_ours(word) for word in fields[1 : order + 1])
    return "\t".join([fields[0], " ".join(words), *fields[order + 1 :]])


def compile_arpa(arpa: Path, binary: Path, memory_mb: int | None = None) -> None:
    with atomic_path(binary) as partial:
        within_memory(
            memory_mb,
            binary,
            lambda: _core.compile_language_model(arpa, str(arpa), partial, Progress("n-grams")),
        )


def train_on_lines(
    lines: Iterable[str],
    order: int,
    binary: Path,
    memory_mb: int | None = None,
    continuations_over: int | None = None,
) -> None:
    """Estimate and compile a model whose text and ARPA file are not worth keeping.

    With `continuations_over`, a line's first word is only a history, its end is not predicted, and
    what is left for unseen words is shared among that many.
    Fallback discounts bring no warning: a model of a few classes needs them whatever its text.
    """
    with TemporaryDirectory(dir=binary.parent) as scratch:
        write_lines(text := Path(scratch, "text"), lines)
        _estimate([text], order, arpa := Path(scratch, "arpa"), memory_mb, continuations_over)
        compile_arpa(arpa, binary, memory_mb)


def check_arpa(given: Path, encoding: str | None) -> None:
    with TemporaryDirectory() as folder:
        copy = Path(folder, "model.arpa")
        import_arpa(given, encoding, copy)
        _core.compile_language_model(copy, str(given), Path(os.devnull), Progress("n-grams"))
