"""How well each line fits its own source and the others, by the encoder's vectors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import label
from scipy.stats import iqr
from sklearn.preprocessing import normalize
from sklearn.utils.extmath import randomized_svd

from reorderlab.encoder.encoding import Encoded, Matrix
from reorderlab.outputs.findings import Finding

OVER_OWN, OVER_NEXT, UNREAD = range(3)
"""The columns of a fit. The first two say by how much the likeliest other source beats the line's
own and the next likeliest, in standard deviations of the likeness between unrelated lines."""

_BLOCK_LINES, _LINES_PER_AXIS, _MOST_AXES = 1000, 50, 4
# No line gives more than `_MOST_EVIDENCE`, so a stretch takes three to pay for its two ends.
_MOST_EVIDENCE, _SWITCH = 2.5, 3.0
# The leads over the own source and over the next likeliest from which they are evidence.
_CHANCE_LEADS = np.array([0.5, 1.0], np.float32)


class Summary(NamedTuple):
    """What the checks keep of an encoded line."""

    vector: Matrix
    """The mean of its subwords."""
    unread: float
    """The share of its words that the encoder cannot read."""


def summarize(encoded: Encoded) -> Summary:
    mean = encoded.vectors.sum(axis=0) / max(len(encoded.vectors), 1)
    return Summary(mean, float(encoded.unread.sum() / max(encoded.length, 1)))


def measure_fit(sources: Sequence[Summary], lines: Sequence[Summary]) -> Matrix:
    """A row of finite numbers for each line, with the columns `OVER_OWN` to `UNREAD`."""
    fit = np.zeros((len(lines), 3), np.float32)
    fit[:, UNREAD] = [line.unread for line in lines]
    if len(lines) < 3:
        return fit
    source_vectors, vectors = _directions(sources), _directions(lines)
    own = (source_vectors * vectors).sum(axis=1)
    for block in np.array_split(np.arange(len(lines)), 1 + len(lines) // _BLOCK_LINES):
        likeness, rows = vectors[block] @ source_vectors.T, np.arange(len(block))
        # Few pairs are translations, so the quartiles are those of chance.
        deviation = max(iqr(likeness, scale="normal"), 0.05)
        likeness[rows, block] = -1
        rival = likeness.argmax(axis=1)
        best = likeness[rows, rival]
        likeness[rows, rival] = -1
        # A source that its own line fits better is merely a similar one, and no evidence.
        lead = np.minimum(best - own[block], (best - own[rival]).clip(0))
        fit[block, OVER_OWN] = lead / deviation
        fit[block, OVER_NEXT] = (best - likeness.max(axis=1)) / deviation
    return fit


def _directions(summaries: Sequence[Summary]) -> Matrix:
    """Unit vectors without their mean and main axes, which stand for language, length and genre."""
    vectors = normalize([summary.vector for summary in summaries]).astype(np.float32)
    filled = vectors.any(axis=1)
    vectors[filled] -= vectors.sum(axis=0) / max(filled.sum(), 1)
    if count := min(len(vectors) // _LINES_PER_AXIS, _MOST_AXES):
        axes = randomized_svd(vectors, count, random_state=0)[2]
        vectors -= vectors @ axes.T @ axes
    return np.asarray(normalize(vectors))


def out_of_step(fit: Matrix) -> Iterator[Finding]:
    """Find the stretches of lines that are far more like other sources than their own."""
    evidence = (fit[:, :UNREAD] - _CHANCE_LEADS).clip(-_MOST_EVIDENCE, _MOST_EVIDENCE)
    stretches, _ = label(_stretches(evidence[:, OVER_OWN]))
    # An encoder that does not know the language likes many sources about equally.
    is_clear = np.bincount(stretches, evidence[:, OVER_NEXT]) > _SWITCH
    yield Finding(
        "out of step",
        (np.flatnonzero((stretches > 0) & is_clear[stretches]) + 1).tolist(),
        "The lines translate other lines of the source than their own. Look for a line that was "
        "dropped, added, merged or split where they start, or for lines in another order.",
    )


def _stretches(evidence: Matrix) -> NDArray[np.bool_]:
    """The choice of lines with the most evidence, if each start and end costs `_SWITCH`."""
    # Viterbi's search over two states needs only the lead of the path that is inside a stretch.
    leads = [-_SWITCH]
    for gain in evidence:
        leads.append(min(max(leads[-1], -_SWITCH), _SWITCH) + gain)
    chosen, inside = np.zeros(len(evidence), np.bool_), False
    for line in reversed(range(len(evidence))):
        chosen[line] = inside = leads[line + 1] > (-_SWITCH if inside else _SWITCH)
    return chosen
