"""Each system's weights over its runs, and its BLEU by sentence length."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from reorderlab.base.files import read_json
from reorderlab.base.tsv import write_table
from reorderlab.evaluation.metrics.table import metric_named
from reorderlab.evaluation.study import Study

LENGTH_GROUPS = 4


def write_weights(runs: Mapping[str, Sequence[Path]], output: Path) -> None:
    rows = [
        (system, feature, weights.mean(), weights.std(), weights.min(), weights.max())
        for system, paths in runs.items()
        for feature, weights in pd.DataFrame(map(read_json, paths)).items()
    ]
    write_table(
        pd.DataFrame(rows, columns=["system", "feature", "mean", "sd", "min", "max"]), output
    )


def length_groups(lengths: Sequence[int]) -> list[tuple[int, int]]:
    """The shortest and longest of each quarter of the lines that are not blank."""
    filled = np.array([length for length in lengths if length])
    ends = np.unique(np.quantile(filled, np.linspace(0, 1, LENGTH_GROUPS + 1)[1:], method="lower"))
    starts = (filled[filled > end].min() for end in [0, *ends[:-1]])
    return [(int(start), int(end)) for start, end in zip(starts, ends, strict=True)]


def write_lengths(studies: Sequence[Study], output: Path) -> None:
    rows, bleu = [], metric_named("bleu")
    for study in studies:
        statistics = {name: np.array(study.statistics(bleu, name)) for name in study.systems}
        lengths = np.diff(study.source.line_starts)
        for shortest, longest in length_groups(lengths.tolist()):
            members = (shortest <= lengths) & (lengths <= longest)
            scores = {
                n: bleu.score(s[:, members].sum(axis=1)).mean() for n, s in statistics.items()
            }
            for name, system in study.systems.items():
                gain = scores[name] - scores[system.baseline] if system.baseline else None
                rows.append(
                    (study.name, name, shortest, longest, members.sum(), scores[name], gain)
                )
    columns = ["test", "system", "shortest", "longest", "sentences", "bleu", "bleu_delta"]
    write_table(pd.DataFrame(rows, columns=columns), output)
