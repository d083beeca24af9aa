"""A user's file, and its format as its first characters show it."""

import json
import logging
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import BufferedReader
from itertools import chain, tee
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.base.fields import split_field
from reorderlab.corpus.settings import FileLanguages
from reorderlab.text.reader import decode_chunks, read_chunks, split_lines
from reorderlab.text.streaming import has_paused

logger = logging.getLogger(__name__)

Pipes = dict[Path, Iterator[str]]
"""The text of each pipe that has been opened, since one may be named several times."""

_START_CHARACTERS = 1 << 16
_PROLOG = r"(?:\s|<\?[^>]*>|<!--.*?-->|<!DOCTYPE(?:[^\[>]|\[.*?\])*+>)*+"
_ONLY_OPENING = re.compile(rf"(?=\s*<[?!]){_PROLOG}|\s*[\[{{][\[{{\s]*", re.DOTALL)
_ROOT = rf"(?si){_PROLOG}<(?:\w+:)?"
_FORMATS = {
    "sgml": rf"{_ROOT}(?:srcset|refset|tstset|mteval|seg id|doc\s[^<>]*>\s*(?:<\w+>\s*)*<seg)\W",
    "tmx": rf"{_ROOT}tmx[\s>]",
    "wmt": rf"{_ROOT}dataset[\s>]",
    "xliff": rf"{_ROOT}xliff[\s>]",
    # Python's quotes are no JSON, but its reader then says so.
    "json": r"""[\[\s]*\{\s*(?:"[^"\n]*"|'\w+')\s*:|\[\s*"(?:[^"\\\n]|\\.)*"\s*(?:,\s*"|\])"""
    r"""|\[(?:\d+, ?)?["'].*["']\]\r?\n""",
}
# Read as lines, these would have their syntax scored as words.
_REFUSED = {
    "a file of subtitles": r"WEBVTT|\[Script Info\]|<tt\s|(?:\d+\s+)?\d[\d:.,]{6,}(?: *-->|,\d+:)",
    "a gettext PO file": r'(?:#.*\s+)*+msg(?:id|ctxt) +"',
    "a program's list of messages": r'(?:/[/*].*\s+)*+".*" *= *".*";|(?:[\w-]+\.[\w.-]+=.*\s+){2}',
    "XML or HTML, but neither TMX, XLIFF nor a test set": r"(?i)<\?xml|<!DOCTYPE html|<resources",
}


class TextFile:
    """An open file or pipe, named as `FILE` or `FILE#FIELD`. With `stream`, `path` is a name."""

    def __init__(
        self,
        path: Path,
        encoding: str | None,
        languages: FileLanguages | None = None,
        *,
        quoted: bool | None = None,
        stream: BufferedReader | None = None,
        pipes: Pipes | None = None,
    ) -> None:
        path, self.field = split_field(path)
        self.name, self.languages, self.quoted = str(path), languages, quoted
        rest = decode_chunks(stream, self.name, encoding) if stream else read_chunks(path, encoding)
        if pipes is not None and not path.is_file():
            pipes[path], rest = tee(pipes.get(path, rest))
        start = _start_of(rest, stream).lstrip("\ufeff")
        self.chunks: Iterator[str] = chain([start], rest)
        whole = start if len(start) < _START_CHARACTERS else start.rpartition("\n")[0] or start
        self.first_lines = [line.strip("\r\ufeff") for line in whole.split("\n")]
        self.format = _format_of(start.lstrip())
        if self.format in _REFUSED:
            raise UserError(f"{path} is {self.format}. Give its texts alone, one on each line.")
        self.warn: Callable[[str], None] = lambda text: logger.warning("%s: %s", self.name, text)

    def lines(self) -> Iterator[str]:
        return split_lines(self.chunks, self.name)


def _start_of(chunks: Iterator[str], stream: BufferedReader | None) -> str:
    """A file's first text. A pipe's writer may wait for an answer, so a pause ends it."""
    start = ""
    for chunk in chunks:
        start += chunk
        waits = stream and "\n" in start and has_paused(stream)
        if len(start) >= _START_CHARACTERS or (waits and not _ONLY_OPENING.fullmatch(start)):
            break
    return start


def _format_of(start: str) -> str:
    with suppress(ValueError, RecursionError):  # cut short, or broken, which its reader will say
        rest = start[json.JSONDecoder().raw_decode(start)[1] :]
        if rest.lstrip(" ,.:;\r\n")[:1].isalpha() and not re.search(_FORMATS["json"], rest):
            return "lines"  # a sentence may begin like JSON too
    return next((x for x, form in (_FORMATS | _REFUSED).items() if re.match(form, start)), "lines")
