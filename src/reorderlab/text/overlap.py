"""Noticing that a user's file has almost none of the corpus's words, and guessing why."""

import logging
from collections.abc import Collection, Mapping

logger = logging.getLogger(__name__)

# Even poor translations and small models have several times this share, by their common words.
_LEAST_SHARE = 0.15
_SUBWORD_MARKS = ("@@", "▁", "##", "￭")


def warn_of_strange_words(
    counts: Mapping[str, int], vocabulary: Collection[str], name: str, of_what: str
) -> None:
    """Warn if the file called `name` has almost none of the words `of_what`."""
    words = {word: count for word, count in counts.items() if any(map(str.isalpha, word))}
    total = sum(words.values())
    share = sum(count for word, count in words.items() if word in vocabulary) / max(total, 1)
    if total and share < _LEAST_SHARE:
        logger.warning(
            "%s has almost none of the words of %s (%.0f%%). %s",
            *(name, of_what, 100 * share, _cause(words.keys(), vocabulary)),
        )


def _cause(words: Collection[str], vocabulary: Collection[str]) -> str:
    def caseless(word: str) -> str:
        return word.replace("İ", "i").upper()  # so Turkish `ı` and `i` both match `I`

    shared = set(map(caseless, words)) & set(map(caseless, vocabulary))
    if len(shared) > 2 * sum(word in vocabulary for word in words):
        return "Its words differ in case. Check `corpus.lowercase` and `corpus.truecase`."
    marked = sum(any(mark in word for mark in _SUBWORD_MARKS) for word in vocabulary)
    if marked > _LEAST_SHARE * len(vocabulary):
        return "It has subwords, where the corpus has words."
    return "Check its language, script, encoding and tokens."
