"""BLEU and TER statistics for the decoder's output on the dev set."""

import re
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.evaluation.tokenization import bleu_tokenizer
from reorderlab.text.escaping import unescape
from reorderlab.text.side import Side
from reorderlab.text.spacing import JOIN, unmarked

_MARKED_JOIN = re.compile(f" ?{JOIN} ?")


class Objective:
    def __init__(
        self, references: Sequence[Sequence[str]], target: Side, with_ter: bool = False
    ) -> None:
        self._prepare = _as_scored(target)
        prepared = (
            [self._prepare(target.encode_line(text)) for text in texts if text]
            for texts in references
        )
        self._references = [_core.References(texts, with_ter) for texts in prepared]

    def of_sentences(self, numbers: Iterable[int]) -> Self:
        part = copy(self)
        part._references = [self._references[number] for number in numbers]
        return part

    def statistics(self, lists: Iterable[Iterable[str]], threads: int = 1) -> NDArray[np.int32]:
        """A row for each translation of each sentence, as `_core.match` describes."""
        prepared = [list(map(self._prepare, texts)) for texts in lists]
        return _core.match(self._references, prepared, threads)


def _as_scored(target: Side) -> Callable[[str], str]:
    """Split words as the final score will, such as Chinese ones into characters.

    Detokenising every candidate would be exact, but would take longer than decoding it.
    """
    if target.tokenized:
        return str
    tokenize = bleu_tokenizer(target)
    split_word = cache(lambda word: tokenize(unescape(unmarked(word))))

    def as_scored(line: str) -> str:
        words = _MARKED_JOIN.sub("", line).split() if JOIN in line else line.split()
        return " ".join(filter(None, map(split_word, words)))

    return as_scored
