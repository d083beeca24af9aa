"""Where the words and the sentences of a paragraph lie."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import regex

from reorderlab.text.reader import clean

Span = tuple[int, int]
"""The offsets of a word's first character, and of the one after its last."""

_FINAL_MARK = regex.compile(r"\p{Sentence_Terminal}+")
_QUOTE = regex.compile(r"(?!['’])\p{Quotation_Mark}")
_CLOSING = regex.compile(r"[\p{Pe}\p{Sentence_Terminal}\p{Extended_Pictographic}\uFE0F,;]+")
# A terminal's colour code is removed as a whole.
_LETTER = regex.compile(r"\x1b\[[\d;]*m|\X")


def word_spans(line: str, words: Sequence[str]) -> list[Span]:
    """The span of each of a line's words. A word that stands for a space gets an empty one."""
    spans, end = [], 0
    for word in words:
        start = end + line[end : end + 1].isspace()
        end = start + len(word) * line.startswith(word, start)
        spans.append((start, end))
    return spans


def spans_before_cleaning(text: str, words: Sequence[str]) -> list[Span]:
    """The spans of a clean line's words in `text`, which may have other spaces and accents."""
    # For each character of the words, the letter with its marks that it came from.
    origins = [found.span() for found in _LETTER.finditer(text) for _ in clean(found[0]).strip()]
    bounds = pairwise(accumulate(map(len, words), initial=0))
    starts = [start for start, _ in origins] + [len(text)]
    return [(starts[a], origins[b - 1][1] if a < b else starts[a]) for a, b in bounds]


def sentence_starts(line: str, spans: Sequence[Span]) -> list[int]:
    """The first word of each sentence. One ends at a line break, or at a final mark."""
    starts, final_mark, quotes = [], "", 0
    for number, (start, end) in enumerate(spans):
        word, gap = line[start:end], line[spans[number - 1][1] : start] if number else "\n"
        is_quote = bool(_QUOTE.fullmatch(word))
        if "\n" in gap:
            starts.append(number)
            final_mark, quotes = "", 0
        elif final_mark:
            is_attached = not gap and line[end : end + 1].isspace() and not word.isalnum()
            if not (is_attached or (is_quote and quotes % 2) or _CLOSING.fullmatch(word)):
                # As in: "Why?" she asked.
                starts += [number] * (final_mark == "." or not word.islower())
                final_mark = ""
        quotes += is_quote
        if _FINAL_MARK.fullmatch(word):
            final_mark = word
    return starts
