"""The target language model: ours or a user's, as an ARPA file and in the decoder's format."""

import logging
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from reorderlab import _core
from reorderlab.base.files import atomic_path, write_lines
from reorderlab.base.progress import Progress
from reorderlab.base.spilling import within_memory
from reorderlab.text.escaping import escape
from reorderlab.text.reader import read_raw_lines

logger = logging.getLogger(__name__)

_SPECIAL_WORDS = {"<s>": "<s>", "</s>": "</s>", "<unk>": "<unk>", "<UNK>": "<unk>"}


def estimate(texts: Sequence[Path], order: int, arpa: Path, memory_mb: int | None = None) -> None:
    """Interpolated modified Kneser-Ney on prepared text."""
    with atomic_path(arpa) as partial:
        fallbacks = within_memory(
            memory_mb,
            arpa,
            lambda: _core.estimate_language_model(texts, order, partial, Progress("n-grams")),
        )
    if fallbacks:
        logger.warning(
            "too little text for Kneser-Ney discounts of order %s: using 0.5, 1 and 1.5",
            ", ".join(map(str, fallbacks)),
        )


def import_arpa(given: Path, encoding: str | None, arpa: Path) -> None:
    """Copy a user's model line for line, with its words escaped like ours."""
    write_lines(arpa, _escaped_entries(read_raw_lines(given, encoding)))


def _escaped_entries(lines: Iterable[str]) -> Iterator[str]:
    order = 0
    for line in lines:
        # Not cleaned: a word with a no-break space matches no text of ours, but is one word.
        fields = re.findall(r"[^ \t]+", line)
        if heading := re.fullmatch(r"\\(\d+)-grams:", " ".join(fields)):
            order = int(heading[1])
        if not order or len(fields) <= order:
            yield " ".join(fields)
            continue
        words = (_SPECIAL_WORDS.get(word) or escape(word) for word in fields[1 : order + 1])
        yield "\t".join([fields[0], " ".join(words), *fields[order + 1 :]])


def compile_arpa(arpa: Path, binary: Path, memory_mb: int | None = None) -> None:
    with atomic_path(binary) as partial:
        within_memory(
            memory_mb,
            binary,
            lambda: _core.compile_language_model(arpa, str(arpa), partial, Progress("n-grams")),
        )


def check_arpa(given: Path, encoding: str | None) -> None:
    with TemporaryDirectory() as folder:
        copy = Path(folder, "model.arpa")
        import_arpa(given, encoding, copy)
        _core.compile_language_model(copy, str(given), Path(os.devnull), Progress("n-grams"))
