"""BLEU statistics for the decoder's output on the dev set."""

from collections.abc import Callable, Sequence
from functools import cache

from reorderlab import _core
from reorderlab.evaluation.tokenization import bleu_tokenizer
from reorderlab.text.escaping import unescape
from reorderlab.text.side import Side


class Objective:
    def __init__(self, references: Sequence[Sequence[str]], target: Side) -> None:
        self._prepare = _as_scored(target)
        self._references = [
            _core.BleuReferences(
                [self._prepare(target.encode(target.tokenize(text))) for text in own if text]
            )
            for own in references
        ]

    def statistics(self, sentence: int, translation: str) -> list[int]:
        return self._references[sentence].match(self._prepare(translation))


def _as_scored(target: Side) -> Callable[[str], str]:
    """Split words as the final score will, such as Chinese ones into characters.

    Detokenising every candidate would be exact, but would take longer than decoding it.
    """
    if target.tokenized:
        return str
    tokenize = bleu_tokenizer(target)
    split_word = cache(lambda word: tokenize(unescape(word)))
    return lambda line: " ".join(map(split_word, line.split()))
