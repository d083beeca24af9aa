"""The summary, as a run prints it."""

import csv
from pathlib import Path

from tabulate import tabulate

_COLUMNS = {
    "system": ("system", ""),
    "test": ("test", ""),
    "baseline": ("baseline", ""),
    "bleu": ("BLEU", ".2f"),
    "bleu_delta": ("gain", "+.2f"),
    "p_value": ("p", ".4f"),
    "ter": ("TER", ".2f"),
    "chrf": ("chrF", ".2f"),
    "ribes": ("RIBES", ".2f"),
}


def summary_text(summary: Path) -> str:
    with summary.open(encoding="utf-8", newline="") as file:
        rows = [
            [
                format(float(row[name]), style) if style and row[name] else row[name]
                for name, (_, style) in _COLUMNS.items()
            ]
            for row in csv.DictReader(file, delimiter="\t")
        ]
    return tabulate(
        rows,
        headers=[heading for heading, _ in _COLUMNS.values()],
        colalign=["right" if style else "left" for _, style in _COLUMNS.values()],
        disable_numparse=True,
    )
