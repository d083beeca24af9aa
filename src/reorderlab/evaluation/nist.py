"""The NIST score (Doddington 2002): n-gram precision, weighted by each n-gram's information.

It gives the values of NIST's `mteval-v13a`. NLTK's version differs with several references.
"""

from collections import Counter
from collections.abc import Sequence
from math import exp, log, log2

ORDER = 5
# The penalty is a half for output that is two thirds as long as the references.
_BREVITY = log(0.5) / log(2 / 3) ** 2

Words = Sequence[str]
Ngrams = Counter[tuple[str, ...]]


def nist(translations: Sequence[Words], references: Sequence[Sequence[Words]]) -> float:
    in_references: Ngrams = Counter()
    matches: Ngrams = Counter()
    for translation, texts in zip(translations, references, strict=True):
        most: Ngrams = Counter()
        for counts in map(_ngrams, texts):
            in_references.update(counts)
            most |= counts
        matches.update(_ngrams(translation) & most)
    if not matches:
        return 0
    in_references[()] = sum(len(words) for texts in references for words in texts)
    totals = [sum(max(len(words) - n, 0) for words in translations) for n in range(ORDER)]
    score = sum(
        count * log2(in_references[ngram[:-1]] / in_references[ngram]) / totals[len(ngram) - 1]
        for ngram, count in matches.items()
    )
    ratio = totals[0] / sum(sum(map(len, texts)) / len(texts) for texts in references)
    return score * exp(_BREVITY * log(min(ratio, 1)) ** 2)


def _ngrams(words: Words) -> Ngrams:
    return Counter(
        tuple(words[start : start + n])
        for n in range(1, ORDER + 1)
        for start in range(len(words) - n + 1)
    )
