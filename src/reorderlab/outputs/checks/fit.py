"""How well each line fits its own source and the others, by the encoder's vectors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.encoder.encoding import Encoded, Matrix
from reorderlab.outputs.findings import Finding

OWN, RIVAL, UNREAD = range(3)
"""The columns of a fit: likeness to the line's source and to the best other, and unread words."""

_BLOCK_LINES = 1000
# Likeness is in standard deviations of that between unrelated lines.
_CHANCE, _LEAD, _SWITCH = 3.0, 2.0, 3.0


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
    """A row of finite numbers for each line, with the columns `OWN`, `RIVAL` and `UNREAD`."""
    fit = np.zeros((len(lines), 3), np.float32)
    fit[:, UNREAD] = [line.unread for line in lines]
    if len(lines) < 2:
        return fit
    source_vectors, vectors = _directions(sources), _directions(lines)
    for block in np.array_split(np.arange(len(lines)), 1 + len(lines) // _BLOCK_LINES):
        likeness = vectors[block] @ source_vectors.T
        # Few pairs are translations, so the quartiles are those of chance.
        low, middle, high = np.percentile(likeness, [25, 50, 75])
        likeness = (likeness - middle) / max((high - low) / 1.35, 0.05)
        own = np.arange(len(block)), block
        fit[block, OWN] = likeness[own]
        likeness[own] = -np.inf
        fit[block, RIVAL] = likeness.max(axis=1)
    return fit


def _directions(summaries: Sequence[Summary]) -> Matrix:
    """Unit vectors without the text's mean, which mostly stands for its language."""
    vectors = np.array([summary.vector for summary in summaries])
    filled = vectors.any(axis=1)
    vectors[filled] -= vectors.sum(axis=0) / max(filled.sum(), 1)
    lengths: Matrix = np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors / lengths.clip(1e-6)


def out_of_step(fit: Matrix) -> Iterator[Finding]:
    """Find the stretches of lines that are far more like other sources than their own."""
    evidence = fit[:, RIVAL] - fit[:, OWN].clip(_CHANCE - _LEAD) - _LEAD
    yield Finding(
        "out of step",
        (np.flatnonzero(_stretches(evidence)) + 1).tolist(),
        "The lines translate other lines of the source than their own. Look for a line that was "
        "dropped, added, merged or split where they start, or for lines in another order.",
    )


def _stretches(evidence: Matrix) -> NDArray[np.bool_]:
    """The choice of lines with the most evidence, if each start and end costs `_SWITCH`."""
    leads = [-_SWITCH]
    for gain in evidence:
        leads.append(min(max(leads[-1], -_SWITCH), _SWITCH) + gain)
    chosen, inside = np.zeros(len(evidence), np.bool_), False
    for line in reversed(range(len(evidence))):
        chosen[line] = inside = leads[line + 1] > (-_SWITCH if inside else _SWITCH)
    return chosen
