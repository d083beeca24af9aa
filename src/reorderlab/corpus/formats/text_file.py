"""A user's file, and its format as its first characters show it."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Literal

from reorderlab.text.reader import read_chunks, split_lines

Format = Literal["lines", "json", "sgml", "tmx", "wmt", "xliff"]
Row = tuple[str, ...]
"""A source sentence, and then its translations. One that is missing is blank."""

_FIRST_TAG = re.compile(
    r"(?:\s|<\?[^>]*>|<!--.*?-->|<!DOCTYPE(?:[^\[>]|\[.*?\])*+>)*+<(\w+)[\s>]", re.DOTALL
)
_JSON_START = re.compile(r'\[?\s*\{\s*"[^"\n]*"\s*:')
_BY_FIRST_TAG: dict[str, Format] = {
    **dict.fromkeys(["srcset", "refset", "tstset", "mteval"], "sgml"),
    "tmx": "tmx",
    "dataset": "wmt",
    "xliff": "xliff",
}


class TextFile:
    """It is read only once, and so may be a pipe."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.name = str(path)
        rest = read_chunks(path, encoding)
        start = next(rest, "").lstrip("\ufeff")
        self.start = start
        self.chunks: Iterator[str] = chain([start], rest)
        self.format = _format_of(start.lstrip())
        self.declares_xml = start.lstrip().startswith("<?xml")

    def lines(self) -> Iterator[str]:
        return split_lines(self.chunks, self.name)


def _format_of(start: str) -> Format:
    if tag := _FIRST_TAG.match(start):
        return _BY_FIRST_TAG.get(tag[1].lower(), "lines")
    return "json" if _JSON_START.match(start) else "lines"
