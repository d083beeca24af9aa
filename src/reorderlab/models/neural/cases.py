"""What a model tells the network, and what it asks: sentences, and cases to classify in them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab.text.sentence import Sentence

# Heads that are further away count as this far.
FURTHEST_HEAD = 8

Label = str | bool
Parts = Mapping[str, Sequence[Label]]
"""The things that a model predicts, each with its labels."""
Numbers = NDArray[np.int32]


class Parse(NamedTuple):
    """A sentence as the network sees it. Without syntax, it has no tags and no relations."""

    forms: list[str]
    tags: list[str]
    relations: list[str]
    heads: list[int]
    """A word without a head has its own position."""

    @classmethod
    def of(cls, sentence: Sentence, with_syntax: bool) -> Self:
        if not with_syntax:
            return cls(sentence.forms, [], [], list(range(len(sentence))))
        words = sentence.words
        heads = [at if word.head is None else word.head for at, word in enumerate(words)]
        return cls(sentence.forms, [w.tag for w in words], [w.relation for w in words], heads)

    def symbols(self, with_forms: bool) -> list[list[str]]:
        """What the network has embeddings for, by the kind of symbol and by the word."""
        rows = [[f"form {form.lower()}" for form in self.forms]] if with_forms else []
        if self.tags:
            distances = (head - word for word, head in enumerate(self.heads))
            rows += [
                [f"tag {tag}" for tag in self.tags],
                [f"relation {relation}" for relation in self.relations],
                [f"head's tag {self.tags[head]}" for head in self.heads],
                [
                    f"head's distance {max(-FURTHEST_HEAD, min(d, FURTHEST_HEAD))}"
                    for d in distances
                ],
            ]
        return rows


class Term(NamedTuple):
    """Two words, or one word twice, with any features. The network scores each label for it."""

    first: int
    second: int
    features: Sequence[str] = ()


class Case(NamedTuple):
    """A label to learn. Its scores are the sum of its terms', so the search can add them up."""

    part: str
    label: Label
    terms: Sequence[Term]


class Terms(NamedTuple):
    """Many terms, as arrays."""

    first: Numbers
    second: Numbers
    features: Numbers
    """The numbers of each term's known features, one term after another."""
    feature_counts: Numbers

    @classmethod
    def of(cls, terms: Sequence[Term], numbers: Mapping[str, int]) -> Self:
        known = [[numbers[name] for name in term.features if name in numbers] for term in terms]
        return cls(
            _numbers(term.first for term in terms),
            _numbers(term.second for term in terms),
            _numbers(number for of_term in known for number in of_term),
            _numbers(map(len, known)),
        )

    @classmethod
    def of_words(cls, first: Numbers, second: Numbers) -> Self:
        """Terms without features."""
        return cls(first, second, _numbers(()), np.zeros_like(first))


class Cases(NamedTuple):
    """One sentence's cases, as arrays."""

    terms: Terms
    term_counts: Numbers
    parts: Numbers
    labels: Numbers

    @classmethod
    def of(cls, cases: Sequence[Case], parts: Parts, features: Mapping[str, int]) -> Self:
        names = list(parts)
        return cls(
            Terms.of([term for case in cases for term in case.terms], features),
            _numbers(len(case.terms) for case in cases),
            _numbers(names.index(case.part) for case in cases),
            _numbers(parts[case.part].index(case.label) for case in cases),
        )


def _numbers(values: Iterable[int]) -> Numbers:
    return np.fromiter(values, np.int32)
