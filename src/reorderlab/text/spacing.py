"""Tokens that remember the text's spaces, so that joining them gives the text back.

One default holds for every language: a space parts two tokens, except at closing and opening
punctuation and in scripts without spaces. Wherever the text differs from that, a token has a mark.
Most text then needs none, and its tokens are those of other tools.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import regex

JOIN, SPACE = "￭", "▁"
UNSPACED = (
    r"\p{Han}\p{Hiragana}\p{Katakana}\p{Bopomofo}\p{Tibetan}\p{Line_Break=SA}"
    r"\u30fb\u30fc\u3000-\u303f\uff00-\uffef"
)
"""For a character class: the scripts that are written without spaces, and their punctuation."""

_MARKS = JOIN + SPACE
_SEPARATORS = {JOIN: "", SPACE: " "}
# No clean text has this character, so around a mark it shows that the mark is the text's own.
_GUARD = "\u2060"
_GUARDED = str.maketrans({mark: _GUARD + mark + _GUARD for mark in _MARKS})
_JOINS_PREVIOUS = regex.compile(
    rf"[{UNSPACED}]|[\p{{Pe}}\p{{Pf}}\p{{Terminal_Punctuation}}%…]+$|['’]\p{{L}}"
)
_JOINS_NEXT = regex.compile(rf"(?:.*[{UNSPACED}]|[\p{{Ps}}\p{{Pi}}¿¡])$")
_WORD_CHARACTER = regex.compile(r"[\p{L}\p{M}\p{N}]")


def guarded(text: str) -> str:
    """Guard the text's own characters that look like marks, so that `joined` keeps them."""
    return text.translate(_GUARDED)


def marked(line: str, words: Sequence[str]) -> list[str]:
    """Mark all words of a clean line with its spacing, on punctuation if there is any."""
    tokens: list[str] = []
    position, previous = 0, ""
    for word in words:
        is_spaced = line[position] == " "
        position += is_spaced + len(word)
        token = bare = guarded(word)
        if previous and is_spaced == _is_joined(previous, bare):
            mark = SPACE if is_spaced else JOIN
            if not _WORD_CHARACTER.match(bare[0]):
                token = mark + token
            elif not _WORD_CHARACTER.match(previous[-1]):
                tokens[-1] += mark
            elif is_spaced:
                tokens.append(mark)  # in Thai, for one, a space is itself punctuation
            else:
                token = mark + token
        tokens.append(token)
        previous = bare
    return tokens


def joined(tokens: Iterable[str]) -> str:
    """The text of any tokens, marked or not."""
    pieces: list[str] = []
    previous = ending = ""
    for token in tokens:
        if bare := unmarked(token):
            usual = "" if _is_joined(previous, bare) else " "
            separator = _SEPARATORS.get(token[0], _SEPARATORS.get(ending, usual))
            pieces += [separator, bare]
            previous = bare
        ending = token[-1]
    return "".join(pieces[1:]).replace(_GUARD, "")


def unmarked(token: str) -> str:
    return token.strip(_MARKS)


def as_written(token: str) -> str:
    """A token without marks or guards. One that is only a mark stays, so that none is empty."""
    return unmarked(token).replace(_GUARD, "") or token


def _is_joined(left: str, right: str) -> bool:
    return _joins_previous(right) or _joins_next(left)


@lru_cache(maxsize=1 << 16)
def _joins_previous(word: str) -> bool:
    return bool(_JOINS_PREVIOUS.match(word))


@lru_cache(maxsize=1 << 16)
def _joins_next(word: str) -> bool:
    return bool(_JOINS_NEXT.match(word))
