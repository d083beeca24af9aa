"""BLEU, chrF and TER, with sacreBLEU's values."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reorderlab import _core
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.statistics import Statistics

BLEU_COUNTS = (
    *(f"bleu_{count}_{n}" for count in ("matches", "ngrams") for n in range(1, 5)),
    "bleu_reference_words",
)
CHRF_COUNTS = tuple(
    f"chrf_{count}_{n}" for n in range(1, 7) for count in ("ngrams", "reference_ngrams", "matches")
)
_RECALL_WEIGHT = 2**2


def bleu_counts(lines: Sequence[str], references: References) -> ArrayLike:
    # sacreBLEU's own tests of significance call this method. Its rows start with the two lengths.
    rows = references.bleu._extract_corpus_statistics(lines, None)
    return [[*row[2:], row[1]] for row in rows]


def chrf_counts(lines: Sequence[str], references: References) -> ArrayLike:
    # Line by line, since all references' n-grams of characters would take much memory.
    count = references.chrf._extract_corpus_statistics
    pairs = zip(lines, references.texts, strict=True)
    return [count([line], [[text] for text in texts])[0] for line, texts in pairs]


def chrf(totals: Statistics) -> NDArray[np.float64]:
    """chrF, from the n-grams and matches of each order.

    Precision and recall are averaged over the orders that both sides have.
    """
    ngrams, wanted, matches = (totals[..., start::3] for start in range(3))
    orders = np.maximum(((ngrams > 0) & (wanted > 0)).sum(axis=-1), 1)
    precision, recall = ((matches / n.clip(min=1)).sum(axis=-1) / orders for n in (ngrams, wanted))
    mean = (_RECALL_WEIGHT * precision + recall) / (1 + _RECALL_WEIGHT)
    return np.asarray(100 * precision * recall / mean.clip(min=1e-16))


def ter_counts(lines: Sequence[str], references: References) -> ArrayLike:
    """The edits as sacreBLEU counts them, but in the core, and the references' mean length."""
    # sacreBLEU tokenises the references twice.
    again = references.ter.tokenizer
    wanted = [[again(references.for_ter(text)) for text in texts] for texts in references.texts]
    found = _core.match(
        [_core.References(texts, True) for texts in wanted],
        [[references.for_ter(line)] for line in lines],
    )
    lengths = [fmean(len(text.split()) for text in texts) for texts in wanted]
    return np.column_stack([found[:, -2], lengths])
