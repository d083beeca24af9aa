"""Cutting a paragraph into the sentences that a parser expects."""

from collections.abc import Sequence

from spacy.pipeline import Sentencizer
from spacy.tokens import Doc
from spacy.vocab import Vocab

_VOCABULARY, _SENTENCIZER = Vocab(), Sentencizer()


def split_sentences(words: Sequence[str]) -> list[list[str]]:
    """At sentence-final punctuation. A blank line is one empty sentence."""
    sentences: list[list[str]] = [[]]
    (starts,) = _SENTENCIZER.predict([Doc(_VOCABULARY, list(words))])
    for word, is_start in zip(words, starts, strict=True):
        last = sentences[-1]
        # As in: "Why?" she asked.
        goes_on = word.islower() and last and last[-1] != "."
        if is_start and last and not goes_on:
            sentences.append([])
        sentences[-1].append(word)
    return sentences
