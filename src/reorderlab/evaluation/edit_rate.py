"""sacreBLEU's TER, with the compiled core counting the edits wherever it is sure to agree."""

from collections.abc import Sequence
from statistics import fmean

from sacrebleu import TER

from reorderlab import _core

# On longer sentences sacreBLEU's edit distance keeps to a band, and ours does not.
LONGEST_EXACT = 24


def edit_rate(metric: TER, lines: Sequence[str], references: Sequence[Sequence[str]]) -> float:
    edits = length = 0.0
    for line, own in zip(lines, references, strict=True):
        words = metric.tokenizer(line)
        # Twice, as sacreBLEU has it.
        wanted = [metric.tokenizer(metric.tokenizer(text)) for text in own]
        if all(0 < len(text.split()) <= LONGEST_EXACT for text in [words, *wanted]):
            edits += int(_core.match([_core.References(wanted, True)], [[words]])[0, -2])
        else:
            edits += metric.sentence_score(line, own).num_edits
        length += fmean(len(text.split()) for text in wanted)
    return 100 * (edits / length if length else edits > 0)
