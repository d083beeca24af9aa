"""sacreBLEU's TER, with the compiled core counting the edits."""

from collections.abc import Sequence
from statistics import fmean

from sacrebleu import TER

from reorderlab import _core


def edit_rate(metric: TER, lines: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    edits = length = 0.0
    for line, own in zip(lines, references, strict=True):
        # Twice, as sacreBLEU has it.
        wanted = [metric.tokenizer(metric.tokenizer(text)) for text in own]
        statistics = _core.match([_core.References(wanted, True)], [[metric.tokenizer(line)]])
        edits += int(statistics[0, -2])
        length += fmean(len(text.split()) for text in wanted)
    return 100 * (edits / length if length else edits > 0)
