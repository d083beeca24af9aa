"""One form for each quote, apostrophe, dash and ellipsis of the source, however it was typed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate

import regex

from reorderlab.text.languages import primary
from reorderlab.text.sentence import Sentence

Marks = tuple[tuple[str, str], ...]
"""Each mark, with the text that is read in its place. Spaces make that a word of its own."""

# Letters that look like these, such as the ʻokina and the Japanese ー, are not among them.
_COMMON: Marks = (
    *((mark, "'") for mark in "‘’‚‛‹›"),
    *((mark, "-") for mark in "\u2010\u2011\u2012\u2013\u2212"),
    *((mark, " - ") for mark in ("——", "――", "—", "―", "--", "---")),
    *((mark, " ... ") for mark in ("……", "…", "......", "...")),
    # No dictionary has Tibetan words, so the marks that end a syllable or a clause end a word.
    *((mark, "\u0f0b ") for mark in "\u0f0b\u0f0c"),
    ("\u0f0d", " \u0f0d "),
)
_STRAIGHT_QUOTES: Marks = tuple((mark, '"') for mark in "“”„‟«»")
# Chinese and Japanese treebanks and corpora tell an opening quote from a closing one.
_PAIRED_QUOTES: Marks = (('"', "“"),)
# Hyphens and dots mean themselves in an address, in `--help`, and in a ruled line.
_NOT_IN_CODE = r"(?<!://\S*)(?!(?<=(?<!\S)--)\w)(?<!----)(?!-(?<=--))"


def standard_marks(language: str) -> Marks:
    return _COMMON + (_PAIRED_QUOTES if primary(language) in ("zh", "ja") else _STRAIGHT_QUOTES)


def plain_words(words: Sequence[str], marks: Marks) -> list[str]:
    """A plain form for each word."""
    table, pattern = _lookup(marks)
    if not pattern.search(" ".join(words)):
        return list(words)
    plain, is_quoting = [], False
    for number, word in enumerate(words, 1):
        form = pattern.sub(lambda mark: table[mark[0]], word)
        if word == '"' != form and (is_quoting or number == len(words)):
            form = "”"
        is_quoting = {"“": True, "”": False}.get(form, is_quoting)
        plain.append(form.replace(" ", ""))
    return plain


def plain_sentence(sentence: Sentence, marks: Marks) -> Sentence:
    return with_forms(sentence, plain_words(sentence.forms, marks)) if marks else sentence


def with_forms(sentence: Sentence, forms: Sequence[str]) -> Sentence:
    if sentence.forms == forms:
        return sentence
    words = (word._replace(form=form) for word, form in zip(sentence.words, forms, strict=True))
    return replace(sentence, words=tuple(words))


def cut_as_plain(line: str, cut: Callable[[str], list[str]], marks: Marks) -> list[str]:
    """The words of `line` as they were typed, ending where `cut` ends those of the plain line."""
    table, pattern = _lookup(marks)
    if not pattern.search(line):
        return cut(line)
    typed = regex.findall(f"{pattern.pattern}|.", line)
    plain = [table.get(piece, piece) for piece in typed]
    ends = set(accumulate(map(len, cut(" ".join("".join(plain).split())))))
    reached = accumulate(len(piece.strip()) for piece in plain)
    spaced = (piece + " " * (end in ends) for piece, end in zip(typed, reached, strict=True))
    return "".join(spaced).split()


@cache
def _lookup(marks: Marks) -> tuple[dict[str, str], regex.Pattern[str]]:
    longest_first = sorted(dict(marks), key=len, reverse=True)
    choices = (regex.escape(m) + (_NOT_IN_CODE if m[0] in "-." else "") for m in longest_first)
    return dict(marks), regex.compile("|".join(choices) or "(?!)")
