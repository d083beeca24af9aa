"""RIBES (Isozaki et al. 2010): the rank correlation of the words that output and reference share.

It gives the values of its authors' script, version 1.03, which NLTK's version does not.
"""

from bisect import bisect_left, insort
from collections.abc import Sequence
from math import comb, exp

from numpy.typing import ArrayLike

from reorderlab.evaluation.metrics.references import References

PRECISION_EXPONENT, BREVITY_EXPONENT = 0.25, 0.10

Words = Sequence[str]


def ribes_counts(lines: Sequence[str], references: References) -> ArrayLike:
    return [(score, 1) for score in map(ribes, map(references.words, lines), references.tokenized)]


def ribes(translation: Words, references: Sequence[Words]) -> float:
    """A line's score from 0 to 1, against the reference that gives most."""
    return max(_against(translation, reference) for reference in references)


def _against(translation: Words, reference: Words) -> float:
    # With a character for each word, a string's methods can search for n-grams.
    letters = {word: chr(i) for i, word in enumerate({*translation, *reference})}
    output, wanted = ("".join(map(letters.__getitem__, side)) for side in (translation, reference))
    places = [place for i in range(len(output)) if (place := _place(i, output, wanted)) is not None]
    if len(places) < 2 and not len(places) == len(reference) == 1:
        return 0
    ascending, earlier = 0, list[int]()
    for place in places:
        ascending += bisect_left(earlier, place)
        insort(earlier, place)
    order = ascending / comb(len(places), 2) if len(places) > 1 else 1
    precision, brevity = len(places) / len(output), exp(min(0, 1 - len(wanted) / len(output)))
    return float(order * precision**PRECISION_EXPONENT * brevity**BREVITY_EXPONENT)


def _place(word: int, output: str, wanted: str) -> int | None:
    """A word's place in the reference, by the shortest context that occurs once on both sides."""

    def never_repeats(context: str) -> bool:
        first, first_wanted = output.find(context), wanted.find(context)
        return first == output.rfind(context) and first_wanted == wanted.rfind(context)

    if output[word] not in wanted:
        return None
    if never_repeats(output[word]):
        return wanted.find(output[word])
    # The fewest neighbours that settle the matter, before the word and after it.
    before = bisect_left(
        range(word + 1), True, key=lambda n: never_repeats(output[word - n : word + 1])
    )
    after = bisect_left(
        range(len(output) - word), True, key=lambda n: never_repeats(output[word : word + n + 1])
    )
    spans = [(word - before, word + 1), (word, word + after + 1)]
    for start, end in sorted(spans, key=lambda span: span[1] - span[0]):
        if start >= 0 and end <= len(output) and (found := wanted.find(output[start:end])) >= 0:
            return found + word - start
    return None
