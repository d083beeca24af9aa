"""The spans of words that a dependency tree suggests."""

from collections.abc import Sequence

from reorderlab.annotation.conditions import DependencyTree
from reorderlab.text.sentence import Word


class SpannedTree(DependencyTree):
    def __init__(self, words: Sequence[Word]) -> None:
        super().__init__(words)
        self._starts = list(range(len(words)))
        self._ends = [position + 1 for position in self._starts]
        for word in self.bottom_up():
            if (head := words[word].head) is not None:
                self._starts[head] = min(self._starts[head], self._starts[word])
                self._ends[head] = max(self._ends[head], self._ends[word])

    def phrase(self, word: int) -> tuple[int, int]:
        """The word with all that depends on it."""
        return self._trimmed(self._starts[word], self._ends[word], word)

    def phrase_without(self, word: int, dependent: int) -> tuple[int, int]:
        """The word's phrase, cut off where that of `dependent` begins."""
        if dependent < word:
            return self._trimmed(min(self._ends[dependent], word), self._ends[word], word)
        return self._trimmed(self._starts[word], max(self._starts[dependent], word + 1), word)

    def bare_phrase(self, word: int, dependent: int) -> tuple[int, int]:
        """Also without the word's preposition, copula and conjuncts, and what lies beyond them."""
        start, end = self.phrase_without(word, dependent)
        # A final copula, as in Japanese, does not stand between the subject and the word.
        is_final_copula = dependent > word and "cop" in self.relations[dependent]
        outside = _OUTSIDE | {"nsubj", "csubj"} if is_final_copula else _OUTSIDE
        for other in self.dependents[word]:
            if other != dependent and self.relations[other] & outside:
                inner_start, inner_end = self.phrase_without(word, other)
                start, end = max(start, inner_start), min(end, inner_end)
        return start, end

    def _trimmed(self, start: int, end: int, word: int) -> tuple[int, int]:
        while start < word and self.words[start].relation in ("punct", "cc"):
            start += 1
        # A closing bracket or quote belongs to the phrase that holds the opening one.
        while end > word + 1 and self.words[end - 1].relation == "punct":
            opening = _OPENING.get(self.words[end - 1].form)
            if opening and any(other.form == opening for other in self.words[start : end - 1]):
                break
            end -= 1
        return start, end


_OUTSIDE = {"case", "cop", "conj", "parataxis", "advcl"}
_OPENING = {")": "(", "]": "[", '"': '"', "”": "“", "）": "（", "》": "《", "」": "「"}
