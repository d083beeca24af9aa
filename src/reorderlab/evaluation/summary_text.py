"""The main table: as a run prints it, as Markdown and as LaTeX."""

import csv
from pathlib import Path

from tabulate import tabulate

ORACLE_MARK = " (oracle)"
_COLUMNS = {
    "system": ("system", ""),
    "test": ("test", ""),
    "baseline": ("baseline", ""),
    "bleu": ("BLEU", ".2f"),
    "bleu_delta": ("gain", "+.2f"),
    "interval": ("95% interval", ""),
    "p_value": ("p", ".4f"),
    "ter": ("TER", ".2f"),
    "chrf": ("chrF", ".2f"),
    "ribes": ("RIBES", ".2f"),
}
HEADINGS = [heading for heading, _ in _COLUMNS.values()]


def summary_rows(summary: Path) -> list[list[str]]:
    with summary.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    oracles = {row["system"] for row in rows if row.get("oracle") == "yes"}
    for row in rows:
        ends = (f"{float(row[end]):+.2f}" for end in ("delta_low", "delta_high") if row[end])
        row["interval"] = " to ".join(ends)
        for name in ("system", "baseline"):
            row[name] += ORACLE_MARK * (row[name] in oracles)
    return [
        [
            format(float(row[name]), style) if style and row[name] else row[name]
            for name, (_, style) in _COLUMNS.items()
        ]
        for row in rows
    ]


def summary_text(summary: Path, style: str = "simple") -> str:
    """`style` is one of tabulate's formats."""
    rows = summary_rows(summary)
    if style == "pipe":
        rows = [[cell.replace("_", r"\_") for cell in row] for row in rows]
    alignments = ["left"] * 3 + ["right"] * (len(HEADINGS) - 3)
    return tabulate(rows, HEADINGS, style, colalign=alignments, disable_numparse=True)
