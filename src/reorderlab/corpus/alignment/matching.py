"""Word links from the similarity of two sentences' subwords.

As in Dou and Neubig (2021), two words are linked if a pair of their subwords is likely under a
softmax along each axis. We add a bonus for links nearby, which tells repeated words apart, and one
for the statistical aligner's links. No bonus favours the source's order over its reverse.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import convolve1d
from scipy.special import softmax

from reorderlab.encoder.encoding import Encoded, Matrix
from reorderlab.text.derivation import Link

Proposal = Iterable[tuple[int, int]]
"""Another aligner's links for one sentence pair, source first."""

# These were chosen once for all languages, on the odd lines of the benchmark's gold sets.
_WORD_SHARE = 0.3
_TEMPERATURE = 0.02
_THRESHOLD = 0.2
_PROPOSAL_BONUS = 0.03
_ADJACENT_BONUS = 0.03
_BONUS_WITHIN = {1: 0.04, 3: 0.01, 20: 0.01}
_ROUNDS = 2
# With less, a word that a system mistranslates is often linked elsewhere, which looks like a move.
_CLEAR_MARGIN = 0.1


def match(
    source: Encoded, target: Encoded, proposals: Sequence[Proposal] = (), *, precise: bool = False
) -> list[Link]:
    """`proposals` are the statistical directions.

    `precise` keeps only mutual best words, and gives a strength of 0 to those with a close rival.
    """
    if not len(source.words) or not len(target.words):
        return []
    subwords = np.ix_(source.words, target.words)
    of_words = _WORD_SHARE * cosines(source.word_vectors(), target.word_vectors())
    for proposal in proposals:
        for link in proposal:
            of_words[link] += _PROPOSAL_BONUS
    of_subwords = cosines(source.vectors, target.vectors)
    scores = (1 - _WORD_SHARE) * of_subwords + of_words[subwords]
    strengths = best_of_words(agreement(scores), source, target)
    for _ in range(_ROUNDS):
        strengths = best_of_words(agreement(scores + support(strengths)[subwords]), source, target)
    linked = strengths > _THRESHOLD
    if precise:
        linked &= mutual_best(strengths)
        alike = best_of_words(of_subwords, source, target)
        for s, t in np.argwhere(linked):
            strengths[s, t] *= margin(alike, s, t) > _CLEAR_MARGIN
    return [Link(s, t, float(strengths[s, t])) for s, t in np.argwhere(linked).tolist()]


def cosines(rows: Matrix, columns: Matrix) -> Matrix:
    # BLAS would round differently on different numbers of threads.
    products: Matrix = np.einsum("ik,jk->ij", _unit(rows), _unit(columns))
    return products


def agreement(scores: Matrix) -> Matrix:
    """The lesser of p(column | row) and p(row | column)."""
    logits = scores / _TEMPERATURE
    lesser: Matrix = np.minimum(softmax(logits, axis=0), softmax(logits, axis=1))
    return lesser


def best_of_words(of_subwords: Matrix, source: Encoded, target: Encoded) -> Matrix:
    """For each pair of words, the value of its best pair of subwords."""
    (rows, row_starts), (columns, column_starts) = (
        np.unique(side.words, return_index=True) for side in (source, target)
    )
    of_rows = np.maximum.reduceat(of_subwords, row_starts, axis=0)
    best = np.zeros((source.length, target.length), np.float32)
    best[np.ix_(rows, columns)] = np.maximum.reduceat(of_rows, column_starts, axis=1)
    return best


def support(strengths: Matrix) -> Matrix:
    """Each pair's bonus for links near it. One that shares a word is a rival, unless adjacent."""
    total = _ADJACENT_BONUS * (_around(strengths, 1, axis=0) + _around(strengths, 1, axis=1))
    for distance, bonus in _BONUS_WITHIN.items():
        total += bonus * _around(_around(strengths, distance, axis=0), distance, axis=1)
    return total


def mutual_best(strengths: Matrix) -> NDArray[np.bool_]:
    """SimAlign's Argmax (Jalili Sabet et al. 2020). A tie goes to the earlier word."""
    rows, columns = np.indices(strengths.shape)
    best: NDArray[np.bool_] = (rows == strengths.argmax(axis=0)) & (
        columns == strengths.argmax(axis=1, keepdims=True)
    )
    return best


def margin(alike: Matrix, row: int, column: int) -> float:
    """By how much a pair beats its best rival. Adjacent words hardly move it, so they are none."""
    rivals = [(alike[row], column), (alike[:, column], row)]
    far = [
        part for values, own in rivals for part in (values[: max(own - 1, 0)], values[own + 2 :])
    ]
    return float(alike[row, column] - np.concatenate(far).max(initial=0))


def _around(values: Matrix, distance: int, axis: int) -> Matrix:
    """The sum of the other values within `distance` along `axis`."""
    sums: Matrix = convolve1d(values, np.ones(2 * distance + 1), axis, mode="constant")
    return sums - values


def _unit(vectors: Matrix) -> Matrix:
    scaled: Matrix = vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(min=1e-12)
    return scaled
