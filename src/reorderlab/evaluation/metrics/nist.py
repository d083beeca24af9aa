"""The NIST score (Doddington 2002): n-gram precision, weighted by each n-gram's information.

It gives the values of NIST's `mteval-v13a`. NLTK's version differs with several references.
"""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import log, log2
from statistics import fmean

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.statistics import Statistics

ORDER = 5
NIST_COUNTS = (
    *(f"nist_{count}_{n}" for count in ("information", "ngrams") for n in range(1, ORDER + 1)),
    "nist_reference_words",
)
# The penalty is a half for output that is two thirds as long as the references.
_BREVITY = log(0.5) / log(2 / 3) ** 2

Ngrams = Counter[tuple[str, ...]]


def nist_counts(lines: Sequence[str], references: References) -> ArrayLike:
    rows, (allowed, in_references) = [], _reference_ngrams(references)
    for line, most, texts in zip(lines, allowed, references.tokenized, strict=True):
        words, information = references.words(line), [0.0] * ORDER
        for ngram, count in _ngrams(words).items():
            if ngram in most:
                bits = log2(in_references[ngram[:-1]] / in_references[ngram])
                information[len(ngram) - 1] += min(count, most[ngram]) * bits
        totals = [max(len(words) - n, 0) for n in range(ORDER)]
        rows.append([*information, *totals, fmean(map(len, texts))])
    return rows


def nist(totals: Statistics) -> NDArray[np.float64]:
    information, ngrams, wanted = totals[..., :ORDER], totals[..., ORDER:-1], totals[..., -1]
    ratio = (ngrams[..., 0] / wanted.clip(min=1)).clip(1e-9, 1)
    penalty = np.exp(_BREVITY * np.log(ratio) ** 2)
    return np.asarray((information / ngrams.clip(min=1)).sum(axis=-1) * penalty)


@lru_cache(maxsize=1)
def _reference_ngrams(references: References) -> tuple[list[Ngrams], Ngrams]:
    """How often each line may have each n-gram, and how often it occurs in all references."""
    allowed: list[Ngrams] = [Counter() for _ in references.tokenized]
    in_references: Ngrams = Counter()
    for most, texts in zip(allowed, references.tokenized, strict=True):
        for words in texts:
            in_references.update(counts := _ngrams(words))
            in_references[()] += len(words)
            most |= counts
    return allowed, in_references


def _ngrams(words: Sequence[str]) -> Ngrams:
    counts: Ngrams = Counter()
    for n in range(1, ORDER + 1):
        counts.update(zip(*(words[start:] for start in range(n)), strict=False))
    return counts
