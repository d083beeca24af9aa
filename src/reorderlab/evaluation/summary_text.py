"""The main table: as a run prints it, as Markdown and as LaTeX."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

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
    "adjusted_p_value": ("adjusted p", ".4f"),
    "ter": ("TER", ".2f"),
    "chrf": ("chrF", ".2f"),
    "ribes": ("RIBES", ".2f"),
}
HEADINGS = [heading for heading, _ in _COLUMNS.values()]
_OTHER_COLUMNS = {
    **{name: _COLUMNS[name] for name in ("system", "test", "baseline")},
    "ribes_delta": ("RIBES gain", "+.2f"),
    "ribes_interval": ("95% interval", ""),
    "ribes_p_value": ("p", ".4f"),
    "ter_delta": ("TER change", "+.2f"),
    "ter_interval": ("95% interval", ""),
    "ter_p_value": ("p", ".4f"),
    "length_ratio": ("length ratio", ".3f"),
}
OTHER_HEADINGS = [heading for heading, _ in _OTHER_COLUMNS.values()]


def read_summary(summary: Path) -> list[dict[str, str]]:
    """A column that an older summary lacks is blank."""
    with summary.open(encoding="utf-8", newline="") as file:
        return [defaultdict(str, row) for row in csv.DictReader(file, delimiter="\t")]


def cautions(rows: Sequence[Mapping[Any, str]]) -> Iterator[str]:
    """What the figures alone do not show."""
    single = (
        f"{r['system']} against {r['baseline']}" for r in rows if r["needs_more_runs"] == "yes"
    )
    if names := "; ".join(dict.fromkeys(single)):
        yield (
            "With one run on each side, a difference may be the luck of tuning, so these get no "
            f"verdict: {names}. Set `tuning.runs` to 2 or more."
        )
    unconverged = (row["system"] for row in rows if row["unconverged_runs"] not in ("", "0"))
    if names := ", ".join(dict.fromkeys(unconverged)):
        yield (
            f"Tuning had not converged when it stopped, so these may score too low: {names}. "
            "Raise `tuning.iterations`."
        )


def summary_rows(summary: Path) -> list[list[str]]:
    return _rows(summary, _COLUMNS)


def other_metric_rows(summary: Path) -> list[list[str]]:
    """The tests of RIBES and TER, under OTHER_HEADINGS."""
    return _rows(summary, _OTHER_COLUMNS)


def _rows(summary: Path, columns: dict[str, tuple[str, str]]) -> list[list[str]]:
    rows = read_summary(summary)
    oracles = {row["system"] for row in rows if row.get("oracle") == "yes"}
    for row in rows:
        for prefix in ("", "ribes_", "ter_"):
            ends = filter(None, (row[f"{prefix}delta_low"], row[f"{prefix}delta_high"]))
            row[f"{prefix}interval"] = " to ".join(f"{float(end):+.2f}" for end in ends)
        for name in ("system", "baseline"):
            row[name] += ORACLE_MARK if row[name] in oracles else ""
    return [
        [
            format(float(row[name]), style) if style and row[name] else row[name]
            for name, (_, style) in columns.items()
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
