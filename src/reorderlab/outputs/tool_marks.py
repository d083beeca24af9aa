"""What other translation tools leave in their output: special tokens, reasoning, subword marks."""

import json
import logging
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from reorderlab.text.escaping import MOSES_ESCAPE, unescape_moses
from reorderlab.text.reader import clean

logger = logging.getLogger(__name__)


class _Mark(NamedTuple):
    name: str
    pattern: re.Pattern[str]
    undo: Callable[[str], str]


def _replaced(name: str, pattern: str, replacement: str = "") -> _Mark:
    return _Mark(name, re.compile(pattern), partial(re.compile(pattern).sub, replacement))


def _join_pieces(line: str) -> str:
    return line.replace(" ", "").replace("▁", " ") if "▁" in line else line


def _unquoted(line: str) -> str:
    with suppress(ValueError):
        return clean(json.loads(line).encode().decode())
    return line[1:-1].replace('""', '"')


_REASONING = r"(?i:(?:\w+:)?(?:think|thinking|thoughts?|reasoning))"
_OPENS = rf"(?:<{_REASONING}>|\[THINK\]|◁think▷|<\|begin_of_thought\|>)"
_CLOSES = rf"(?:</{_REASONING}>|\[/THINK\]|◁/think▷|<\|end_of_thought\|>)"
REASONING_TAG = re.compile(f"{_OPENS}|{_CLOSES}")
# The answer may follow on a later line.
_REASONING_BLOCK = re.compile(
    rf"{_OPENS}(?:(?!{_OPENS}|{_CLOSES}).)*+{_CLOSES}(?:\\n)*(?:\s++(?!{_OPENS}|\Z))?", re.DOTALL
)
# A template may have opened the block, and a limit on length may have cut it off.
_HALF_BLOCK = re.compile(rf"^.*{_CLOSES}(?:\\n)*|{_OPENS}.*")
_AROUND_ANSWER = [
    _Mark(
        "a model's reasoning (`<think>`)",
        REASONING_TAG,
        lambda line: _HALF_BLOCK.sub("", _REASONING_BLOCK.sub("", line)),
    ),
    _replaced(
        "a chat's earlier turns (`<|im_start|>assistant`)",
        r"^.*(?:<\|im_start\|>assistant|assistant<\|end_header_id\|>|<start_of_turn>model"
        r"|<\|channel\|>final|<\|assistant\|>|\[/INST\])(?:\\n)*",
    ),
]
# `<unk>` is none of them: it stands for a word that the system got wrong.
_SPECIAL_TOKEN = re.compile(
    r"(?i:</?(?:s|pad|[bes]os|eo[dt]|cls|sep|mask|answer|translation|(?:start|end)_of_\w+"
    r"|extra_id_\d+)>)|<[|｜][^\s<>]+[|｜]>|\[(?:[BES]OS|PAD|CLS|SEP|MASK)\]"
    # The language tags of M2M, Marian, MADLAD, NLLB and mBART.
    r"|__[a-z]{2,3}(?:[-_][A-Za-z]+)?__|>>[a-z]{2,3}(?:[-_][A-Za-z]+)?<<"
    r"|<2[a-z]{2,3}(?:[-_][A-Za-z]+)?>|^<(?!unk)[a-z]{2,3}>(?!.*</[a-z]{2,3}>)"
    r"|[\[<]?(?<![\w/.=-])(?:[a-z]{3}_[A-Z][a-z]{3}|[a-z]{2}_[A-Z]{2})(?![A-Za-z\d_])[\]>]?"
)
_TAG = re.compile(r"<(?!(?i:unk)>)[^\s<>]+>")
# Any one sentence may look like these, so they count only if all do.
_FRAMES = [
    _replaced("a number before each line", r"^-?\d+(?:\.\d+)?[.:)]?[ ,;|]+"),
    _replaced("a score after each line", r"[ ,;|]+\(?-?\d+\.\d+(?:e-?\d+)?\)?$"),
    _Mark("quotes around each line", re.compile(r'^".*"$'), _unquoted),
]
_FEWEST_FRAMED_LINES = 3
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
    for mark in _AROUND_ANSWER:
        plain = _undone(mark, plain, own, name)
    tokens = dict.fromkeys(t for line in plain for t in _SPECIAL_TOKEN.findall(line))
    if special := [token for token in tokens if token not in own]:
        listed = ", ".join(f"`{token}`" for token in special[:5])
        logger.warning("%s has special tokens (%s), which are left out", name, listed)
        plain = [
            clean(_SPECIAL_TOKEN.sub(lambda m: " " if m[0] in special else m[0], line))
            for line in plain
        ]
    for mark in _MARKS:
        plain = _undone(mark, plain, own, name)
    if tag := next((t for line in plain for t in _TAG.findall(line) if t not in own), None):
        logger.warning("%s has `%s`, which counts as a word. Remove it if it is a tag", name, tag)
    return plain


def without_frames(lines: Sequence[str], own_text: Sequence[str], name: str) -> list[str]:
    """Without what every translation has around it, and most of `own_text` has not."""
    plain, own = list(lines), list(filter(None, own_text))
    for mark in _FRAMES:
        filled = list(filter(None, plain))
        is_framed = len(filled) >= _FEWEST_FRAMED_LINES and all(map(mark.pattern.search, filled))
        if is_framed and 4 * sum(bool(mark.pattern.search(line)) for line in own) < len(own):
            plain = _undone(mark, plain, "", name)
    return plain


def without_reasoning(lines: Sequence[str], own_text: Iterable[str], name: str) -> list[str]:
    """Without whole blocks, which may span lines. So this comes before the lines are counted."""
    text, count = _REASONING_BLOCK.subn("", "\n".join(lines))
    if not count or any(map(REASONING_TAG.search, own_text)):
        return list(lines)
    logger.warning("%s has %d blocks of reasoning (`<think>`), which are left out", name, count)
    return text.split("\n")


def _undone(mark: _Mark, lines: list[str], own: str, name: str) -> list[str]:
    if not any(map(mark.pattern.search, lines)) or mark.pattern.search(own):
        return lines
    logger.warning("%s has %s. Only the plain words are kept", name, mark.name)
    return [" ".join(mark.undo(line).split()) for line in lines]
