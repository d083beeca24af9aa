"""Word links from the similarity of two sentences' subwords.

As in Dou and Neubig (2021), two words are linked if a pair of their subwords is likely under a
softmax along each axis. We add a bonus for links nearby, which tells repeated words apart, and one
for the statistical aligner's links. No bonus favours the source's order over its reverse.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.blas import one_blas_thread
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

# The products of integer vectors of this length stay below 2 ** 24, which a float holds exactly.
_INTEGER_LENGTH = 4000
# The exponentials of this range, and their sums, are ordinary floats.
_LOWEST_LOGIT, _HIGHEST_LOGIT = -80, 60


def match(
    source: Encoded, target: Encoded, proposals: Sequence[Proposal] = (), *, precise: bool = False
) -> list[Link]:
    """Link the words of two sentences. `proposals` are the statistical directions.

    `precise` keeps only mutual best words, and gives a strength of 0 to those with a close rival.
    """
    if not len(source.words) or not len(target.words):
        return []
    of_words = _WORD_SHARE * cosines(source.word_vectors(), target.word_vectors())
    for proposal in proposals:
        for link in proposal:
            of_words[link] += _PROPOSAL_BONUS
    scores = cosines(source.vectors, target.vectors)
    alike = best_of_words(scores, source, target) if precise else None
    scores *= 1 - _WORD_SHARE
    scores += of_words[:, target.words][source.words]
    strengths = best_of_words(agreement(scores), source, target)
    for _ in range(_ROUNDS):
        supported = scores + support(strengths)[:, target.words][source.words]
        strengths = best_of_words(agreement(supported), source, target)
    linked = strengths > _THRESHOLD
    rows, columns = np.nonzero(linked & mutual_best(strengths) if precise else linked)
    found = strengths[rows, columns]
    if alike is not None:
        found *= margins(alike, rows, columns) > _CLEAR_MARGIN
    return list(map(Link, rows.tolist(), columns.tolist(), found.tolist()))


def cosines(rows: Matrix, columns: Matrix) -> Matrix:
    """The cosine of each pair, to four places. It is summed in integers, so no BLAS rounds it."""
    with one_blas_thread():
        products: Matrix = _as_integers(rows) @ _as_integers(columns).T
    products /= _INTEGER_LENGTH**2
    return products


def agreement(scores: Matrix) -> Matrix:
    """The lesser of p(column | row) and p(row | column)."""
    weights: Matrix = scores / _TEMPERATURE
    weights -= max(weights.max() - _HIGHEST_LOGIT, 0)
    np.exp(np.maximum(weights, _LOWEST_LOGIT, out=weights), out=weights)
    weights /= np.maximum(weights.sum(axis=0), weights.sum(axis=1, keepdims=True))
    return weights


def best_of_words(of_subwords: Matrix, source: Encoded, target: Encoded) -> Matrix:
    """For each pair of words, the value of its best pair of subwords."""
    return source.by_word(np.maximum, target.by_word(np.maximum, of_subwords.T).T)


def support(strengths: Matrix) -> Matrix:
    """Each pair's bonus for links near it. One that shares a word is a rival, unless adjacent."""
    total = _ADJACENT_BONUS * (_around(strengths, 1) + _around(strengths.T, 1).T)
    for distance, bonus in _BONUS_WITHIN.items():
        total += bonus * _around(_around(strengths.T, distance).T, distance)
    return total


def mutual_best(strengths: Matrix) -> NDArray[np.bool_]:
    """SimAlign's Argmax (Jalili Sabet et al. 2020). A tie goes to the earlier word."""
    rows, columns = np.ogrid[: len(strengths), : strengths.shape[1]]
    best: NDArray[np.bool_] = (rows == strengths.argmax(axis=0)) & (
        columns == strengths.argmax(axis=1, keepdims=True)
    )
    return best


def margins(alike: Matrix, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> Matrix:
    """Each pair's lead over its best rival. An adjacent word hardly moves it, so is no rival."""
    rivals = [
        values.max(axis=1, initial=0, where=abs(np.arange(values.shape[1]) - own[:, None]) > 1)
        for values, own in ((alike[rows], columns), (alike.T[columns], rows))
    ]
    found: Matrix = alike[rows, columns] - np.maximum(*rivals)
    return found


def _around(values: Matrix, distance: int) -> Matrix:
    """The sum of each row's neighbours within `distance`, without the row itself."""
    sums = np.zeros((len(values) + 2 * distance + 1, values.shape[1]), np.float32)
    sums[distance + 1 : -distance] = values
    sums.cumsum(axis=0, out=sums)
    return sums[2 * distance + 1 :] - sums[: len(values)] - values


def _as_integers(vectors: Matrix) -> Matrix:
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    scaled: Matrix = vectors * (_INTEGER_LENGTH / np.maximum(lengths, 1e-12))[:, None]
    return np.rint(scaled, out=scaled)
