"""Limits on input, far above what real text needs. Beyond them, a file is most likely broken."""

from collections.abc import Iterable, Iterator

from reorderlab.base.errors import UserError

LONGEST_LINE = 1_000_000
"""The most characters in a line of any file."""
LONGEST_SENTENCE = 10_000
"""The most words in a line that is translated, aligned or scored."""
MOST_SUBWORDS = 16_000
"""The most subwords in a line for the encoder. Matching takes memory by the product of two."""
DEEPEST_TREE = 1_000
"""The most nested brackets in a given tree."""


def require_short_sentences(
    lines: Iterable[list[str]], name: str, first_number: int = 1
) -> Iterator[list[str]]:
    for number, words in enumerate(lines, first_number):
        if len(words) > LONGEST_SENTENCE:
            raise UserError(
                f"{name}, line {number}: {len(words):,} words, and the limit is "
                f"{LONGEST_SENTENCE:,}. Put each sentence on a line of its own."
            )
        yield words
