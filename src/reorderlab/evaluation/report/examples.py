"""The sentences that a system helped and hurt most."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from numpy.typing import NDArray

from reorderlab.corpus.parallel import first_reference
from reorderlab.evaluation.report.picture import draw
from reorderlab.evaluation.statistics import Statistics, bleu
from reorderlab.text.derivation import read_pairs
from reorderlab.text.sentence import Sentence

EACH_WAY = 3


class Example(NamedTuple):
    line: int
    effect: float
    reference: str
    picture: Markup


def effects(system: Statistics, baseline: Statistics) -> NDArray[np.float64]:
    """For each sentence of the first runs: what the baseline gains by taking the system's."""
    total = baseline[0].sum(axis=0)
    return np.asarray(bleu(total + system[0] - baseline[0]) - bleu(total))


def extremes(
    gains: NDArray[np.float64],
    sentences: Sequence[Sentence],
    references: Sequence[Sequence[str]],
    aligned: Mapping[str, Path],
    languages: tuple[str, str],
) -> Iterator[Example]:
    """Those helped, and then those hurt. `aligned` has the translations to draw, by their names."""
    pairs = {name: list(read_pairs(path)) for name, path in aligned.items()}
    for sign in (1, -1):
        for line in np.argsort(-sign * gains, kind="stable")[:EACH_WAY].tolist():
            if sign * gains[line] > 1e-9:
                picture = draw(
                    sentences[line],
                    {n: derivations[line] for n, derivations in pairs.items()},
                    languages,
                )
                yield Example(line + 1, gains[line], first_reference(references[line]), picture)
