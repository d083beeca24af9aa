"""A user's file, and its format as its first characters show it."""

import json
import re
from collections.abc import Iterator
from io import BufferedReader
from itertools import chain
from pathlib import Path
from typing import Literal

from reorderlab.text.reader import decode_chunks, read_chunks, split_lines
from reorderlab.text.streaming import has_paused

Format = Literal["lines", "json", "sgml", "tmx", "wmt", "xliff", "other xml"]
Row = tuple[str, ...]
"""A source sentence, and then its translations. One that is missing is blank."""

_START_CHARACTERS = 1 << 16
_PROLOG = r"(?:\s|<\?[^>]*>|<!--.*?-->|<!DOCTYPE(?:[^\[>]|\[.*?\])*+>)*+"
_FIRST_TAG = re.compile(rf"{_PROLOG}<(?:\w+:)?(\w+)[\s>]", re.DOTALL)
_DECLARATION = re.compile(r"<\?xml|<!DOCTYPE html", re.IGNORECASE)
# Python's quotes are no JSON, but its reader then says so.
_JSON_START = re.compile(
    r"""[\[\s]*\{\s*(?:"[^"\n]*"|'\w+')\s*:|\[\s*"(?:[^"\\\n]|\\.)*"\s*(?:,\s*"|\])"""
    r"""|\[(?:\d+, ?)?["'].*["']\]\r?\n"""
)
_ONLY_OPENING = re.compile(rf"(?=\s*<[?!]){_PROLOG}|\s*[\[{{][\[{{\s]*", re.DOTALL)
_BY_FIRST_TAG: dict[str, Format] = {
    **dict.fromkeys(["srcset", "refset", "tstset", "mteval"], "sgml"),
    "tmx": "tmx",
    "dataset": "wmt",
    "xliff": "xliff",
}
_BARE_SEGMENTS = re.compile(r"<doc\s[^<>]*>\s*(?:<\w+>\s*)*<seg[\s>]|<seg id=", re.IGNORECASE)


class TextFile:
    """It is read only once, and so may be a pipe. If `stream` is given, `path` only names it."""

    def __init__(
        self, path: Path, encoding: str | None, stream: BufferedReader | None = None
    ) -> None:
        self.name = str(path)
        rest = decode_chunks(stream, self.name, encoding) if stream else read_chunks(path, encoding)
        self.start = _start_of(rest, stream).lstrip("\ufeff")
        self.chunks: Iterator[str] = chain([self.start], rest)
        self.format = _format_of(self.start.lstrip())

    @property
    def first_lines(self) -> list[str]:
        """Looking at them does not use them up. The last may be cut short."""
        return [line.strip("\r\ufeff") for line in self.start.split("\n")]

    def lines(self) -> Iterator[str]:
        return split_lines(self.chunks, self.name)


def _start_of(chunks: Iterator[str], stream: BufferedReader | None) -> str:
    """A pipe is read only as far as it has come, since its writer may wait for an answer."""
    start = ""
    for chunk in chunks:
        start += chunk
        waits = stream and "\n" in start and has_paused(stream)
        if len(start) >= _START_CHARACTERS or (waits and not _ONLY_OPENING.fullmatch(start)):
            break
    return start


def _format_of(start: str) -> Format:
    if (tag := _FIRST_TAG.match(start)) and tag[1].lower() in _BY_FIRST_TAG:
        return _BY_FIRST_TAG[tag[1].lower()]
    if _BARE_SEGMENTS.match(start):
        return "sgml"
    if _DECLARATION.match(start):
        return "other xml"
    return "json" if _JSON_START.match(start) and not _words_follow_json(start) else "lines"


def _words_follow_json(start: str) -> bool:
    """A sentence may begin like JSON too."""
    try:
        rest = start[json.JSONDecoder().raw_decode(start)[1] :]
    except (ValueError, RecursionError):  # cut short, or broken, which its reader will say
        return False
    return rest.lstrip(" ,.:;\r\n")[:1].isalpha() and not _JSON_START.search(rest)
