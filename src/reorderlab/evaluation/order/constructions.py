"""The pairs of source words whose order is judged, and the constructions that they stand for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.text.sentence import Sentence

Selection = NDArray[np.bool_]
"""Some of a test set's word pairs."""

MOST_RELATIONS = 20
# Without a parse, words are paired with this many of the words that follow.
NEARBY = 5
_DISTANCES, _LENGTHS = (1, 2, 4, 8), (1, 11, 21, 41)
# The labels of Universal Dependencies, and of spaCy's English and Chinese models.
_PLAIN_NAMES = {
    "verb and subject": "nsubj nsubjpass nsubj:pass csubj",
    "verb and object": "obj dobj",
    "verb and indirect object": "iobj dative",
    "verb and complement clause": "ccomp xcomp",
    "verb and adverbial clause": "advcl",
    "verb and oblique": "obl obl:arg obl:mod",
    "verb and auxiliary": "aux auxpass aux:pass",
    "verb and predicate": "attr acomp cop",
    "word and adverb": "advmod",
    "word and negation": "neg",
    "word and prepositional phrase": "prep nmod:prep",
    "adposition and noun": "case pobj",
    "noun and relative clause": "relcl acl:relcl",
    "noun and clause": "acl",
    "noun and adjective": "amod",
    "noun and determiner": "det",
    "noun and number": "nummod",
    "noun and possessor": "poss nmod:poss nmod:assmod",
    "noun and noun": "compound compound:nn nmod",
    "noun and apposition": "appos",
    "clause and subordinator": "mark",
    "conjuncts": "conj",
    "conjunct and conjunction": "cc",
}
_NAME_OF = {label: name for name, labels in _PLAIN_NAMES.items() for label in labels.split()}


class WordPair(NamedTuple):
    sentence: int
    head: int
    dependent: int
    relation: str = ""
    descendants: Sequence[int] = ()
    """Of the dependent."""


def word_pairs(sentences: Sequence[Sentence]) -> list[WordPair]:
    """Each dependency between two words that are not punctuation."""
    pairs_of = _dependencies if any(sentence.tree for sentence in sentences) else _neighbours
    pairs: list[WordPair] = []
    for number, sentence in enumerate(sentences):
        words = [i for i, form in enumerate(sentence.forms) if any(map(str.isalnum, form))]
        pairs += pairs_of(number, sentence, words)
    return pairs


def _dependencies(number: int, sentence: Sentence, words: list[int]) -> Iterator[WordPair]:
    descendants: dict[int, list[int]] = {word: [] for word in range(len(sentence))}
    for word in words:
        ancestor = sentence.words[word].head
        while ancestor is not None:
            descendants[ancestor].append(word)
            ancestor = sentence.words[ancestor].head
    for word in words:
        if (head := sentence.words[word].head) is not None and head in words:
            yield WordPair(number, head, word, sentence.words[word].relation, descendants[word])


def _neighbours(number: int, sentence: Sentence, words: list[int]) -> Iterator[WordPair]:
    for index, word in enumerate(words):
        yield from (WordPair(number, word, later) for later in words[index + 1 :][:NEARBY])


def constructions(pairs: Sequence[WordPair], sentences: Sequence[Sentence]) -> dict[str, Selection]:
    """By the commonest relations, by distance, and by sentence length."""
    relations = np.array([pair.relation for pair in pairs])
    commonest = Counter(pair.relation for pair in pairs if pair.relation)
    found = {
        f"{_NAME_OF.get(label, 'relation')} ({label})": relations == label
        for label, _ in commonest.most_common(MOST_RELATIONS)
    }
    distances = [abs(pair.head - pair.dependent) for pair in pairs]
    lengths = [len(sentences[pair.sentence]) for pair in pairs]
    found |= _by_size("distance {}", distances, _DISTANCES)
    return found | _by_size("sentences of {} words", lengths, _LENGTHS)


def _by_size(name: str, sizes: Sequence[int], starts: Sequence[int]) -> dict[str, Selection]:
    groups = np.digitize(sizes, starts) - 1
    spans = [f"{a}" if b == a + 1 else f"{a}–{b - 1}" for a, b in pairwise(starts)]
    names = [name.format(span) for span in [*spans, f"{starts[-1]}+"]]
    return {names[group]: groups == group for group in np.unique(groups)}
