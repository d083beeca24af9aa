"""Moses's escapes, for the characters that mean something in its tables and in ARPA files."""

import html
import re

_ESCAPES = {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;", "[": "&#91;", "]": "&#93;"}
_CHARACTERS = {escaped: character for character, escaped in _ESCAPES.items()}
_TABLE = str.maketrans(_ESCAPES)
_ESCAPED = re.compile("|".join(_CHARACTERS))
MOSES_ESCAPE = re.compile(r"&(?:amp|apos|quot|lt|gt|#91|#93|#124);")
"""Its tokeniser also escapes quotes, which tables do not need."""


def escape(text: str) -> str:
    return text.translate(_TABLE)


def unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: _CHARACTERS[match[0]], text)


def unescape_moses(text: str) -> str:
    return MOSES_ESCAPE.sub(lambda match: html.unescape(match[0]), text)
