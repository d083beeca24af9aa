"""What other translation tools leave in their output: subword marks, escapes and traces."""

import logging
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from reorderlab.text.escaping import MOSES_ESCAPE, unescape_moses

logger = logging.getLogger(__name__)


class _Mark(NamedTuple):
    name: str
    pattern: re.Pattern[str]
    undo: Callable[[str], str]


def _replaced(name: str, pattern: str, replacement: str = "") -> _Mark:
    return _Mark(name, re.compile(pattern), partial(re.compile(pattern).sub, replacement))


def _join_pieces(line: str) -> str:
    return line.replace(" ", "").replace("▁", " ") if "▁" in line else line


# In the order in which they are undone: subwords may cut an escape apart.
_MARKS = [
    _replaced("Moses's traces (`|0-1|`)", r"(?<!\S)\|\d+-\d+\|(?!\S)|\|UNK\|UNK\|UNK"),
    _replaced("subword marks (`@@`)", r"(?<=\S)@@(?: |$)"),
    _replaced("subword marks (`##`)", r"(?<=\w) ##(?=\w)"),
    _replaced("subword marks (`￭`)", r" ?￭ ?"),
    _Mark("subword marks (`▁`)", re.compile(r"(?<!\S)▁"), _join_pieces),
    _Mark("Moses's escapes (`&apos;`)", MOSES_ESCAPE, unescape_moses),
    _replaced("Moses's hyphens (`@-@`)", r" @([-/,.])@ ", r"\1"),
]


def without_marks(lines: Sequence[str], own_text: Iterable[str], name: str) -> list[str]:
    """A mark that the corpus's `own_text` has too is part of its words, and stays."""
    own, plain = "\n".join(own_text), list(lines)
    for mark in _MARKS:
        if any(map(mark.pattern.search, plain)) and not mark.pattern.search(own):
            logger.warning("%s has %s, which are undone to give plain words", name, mark.name)
            plain = [" ".join(mark.undo(line).split()) for line in plain]
    return plain
