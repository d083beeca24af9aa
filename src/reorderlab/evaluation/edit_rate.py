"""sacreBLEU's TER, with the compiled core counting the edits."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np
from sacrebleu import TER

from reorderlab import _core
from reorderlab.evaluation.statistics import percentage


def edit_statistics(
    metric: TER, lines: Sequence[str], references: Sequence[Sequence[str]]
) -> list[tuple[int, float]]:
    """For each line: its edits, and its references' mean length."""
    rows = []
    for line, texts in zip(lines, references, strict=True):
        # Twice, as sacreBLEU has it.
        wanted = [metric.tokenizer(metric.tokenizer(text)) for text in texts]
        statistics = _core.match([_core.References(wanted, True)], [[metric.tokenizer(line)]])
        rows.append((int(statistics[0, -2]), fmean(len(text.split()) for text in wanted)))
    return rows


def edit_rate(metric: TER, lines: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    return float(percentage(np.sum(edit_statistics(metric, lines, references), axis=0)))
