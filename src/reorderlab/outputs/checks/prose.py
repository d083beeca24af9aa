"""The part of a line that a translation has to change."""

import regex

from reorderlab.text.spacing import UNSPACED

# Tags, entities, handles and hashtags, then addresses, paths and codes.
_VERBATIM = regex.compile(
    r"(?a)<[^<>]*>|&#?\w+;|[@#$]\w+|(?<![!-~])[!-~]*?(?:\w(?:[./@_]|:[/\\]+)\w|\d)[!-~]*"
)
# Two characters of a script without spaces count as a word.
_WORD = regex.compile(rf"(?V1)[\p{{L}}&&[{UNSPACED}]]{{2}}|[[\p{{L}}\p{{M}}]--[{UNSPACED}]]+")
_FEWEST_WORDS = 3


def prose(line: str) -> str:
    return _VERBATIM.sub(" ", line)


def letters(line: str) -> str:
    """The line without case, spaces and punctuation, which tokenisers change."""
    return regex.sub(r"\W+", "", line.casefold())


def is_sentence(line: str) -> bool:
    """Whether the line is more than a few words or a name, which may be right in any language."""
    words = _WORD.findall(prose(line))
    return len(words) >= _FEWEST_WORDS and sum(not word.istitle() for word in words) > 1
