"""Limits on input, far above what real text needs. Beyond them, a file is most likely broken."""

from collections.abc import Iterable, Iterator

from reorderlab.base.errors import UserError

LONGEST_LINE = 1_000_000
"""In characters, for any file."""
LONGEST_SENTENCE = 10_000
"""In words, for text that is translated, aligned or scored."""
MOST_SUBWORDS = 16_000
"""In a line for the encoder. Matching two such lines takes memory by the product of the two."""
DEEPEST_TREE = 1_000
"""In brackets, for given trees."""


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
