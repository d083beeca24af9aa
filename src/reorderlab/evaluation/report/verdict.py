"""The report's opening: what `summary.tsv` shows, in plain sentences."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from reorderlab.evaluation.comparison import LEVEL
from reorderlab.evaluation.summary_text import cautions

# Each metric's columns, and the sign of a change for the better.
_METRICS = {
    "BLEU": ("bleu_delta", "p_value", "adjusted_p_value", 1),
    "RIBES": ("ribes_delta", "ribes_p_value", "ribes_adjusted_p_value", 1),
    "TER": ("ter_delta", "ter_p_value", "ter_adjusted_p_value", -1),
}
# Beyond this difference, the brevity penalty alone can move a BLEU of 30 by more than half a point.
_NOTABLE_LENGTH_DIFFERENCE = 0.02
_HIGHEST_BLEU = 100
_MOST_ITEMS_IN_A_SENTENCE = 3

Row = dict[Any, Any]


def verdicts(summary: pd.DataFrame) -> Iterator[str]:
    """A paragraph at a time, whose further lines are the items of a list.

    Oracles are no systems, and are left out.
    """
    compared = summary[summary.baseline.notna() & (summary.oracle != "yes")]
    if compared.empty:
        yield "No system is compared with a baseline. Name one with `baseline` to see its gain."
    for test, comparisons in compared.groupby("test", sort=False):
        systems = {row["system"]: row for row in summary[summary.test == test].to_dict("records")}
        rows = comparisons.to_dict("records")
        judged = [row for row in rows if row["needs_more_runs"] == "no"]
        yield from _changes(str(test), judged)
        yield from _sensitivity(judged)
        yield from _single_outputs(judged, systems)
        yield from _lengths(rows, systems)
    yield from cautions(summary.astype(str).to_dict("records"))


def _findings(row: Row) -> dict[str, list[str]]:
    """A comparison's changes, by whether they are a `gain`, a `loss` or `doubtful`."""
    findings: dict[str, list[str]] = {}
    for metric, (delta, p_value, adjusted, sign) in _METRICS.items():
        if row[p_value] < LEVEL:
            direction = "gain" if sign * row[delta] > 0 else "loss"
            kind = direction if row[adjusted] < LEVEL else "doubtful"
            findings.setdefault(kind, []).append(f"{row[delta]:+.2f} {metric}")
    return findings


def _changes(test: str, rows: Sequence[Row]) -> Iterator[str]:
    judged = [(row, _findings(row)) for row in rows]
    gains, losses, doubtful = (
        [f"{_pair(row)} ({', '.join(found[kind])})" for row, found in judged if kind in found]
        for kind in ("gain", "loss", "doubtful")
    )
    if gains:
        yield _listed(f"On {test}, these gains hold", gains)
    else:
        yield f"On {test}, no gain holds."
    if losses:
        yield _listed("These losses hold", losses)
    if doubtful:
        yield _listed(
            f"These differences have p < {LEVEL}, but among so many comparisons they may be luck",
            doubtful,
        )
    yield from _alike([row for row, found in judged if not found])


def _alike(rows: Sequence[Row]) -> Iterator[str]:
    by_baseline: dict[str, list[str]] = {}
    for row in rows:
        by_baseline.setdefault(row["baseline"], []).append(row["system"])
    opening = "By BLEU, RIBES and TER, this test set cannot tell"
    for baseline, names in by_baseline.items():
        if len(names) == 1:
            yield f"{opening} {names[0]} from {baseline}."
        else:
            yield f"{opening} any of these from {baseline}: {', '.join(names)}."


def _listed(opening: str, items: Sequence[str]) -> str:
    if len(items) > _MOST_ITEMS_IN_A_SENTENCE:
        return "\n".join([f"{opening}:", *items])
    return f"{opening}: {'; '.join(items)}."


def _sensitivity(rows: Sequence[Row]) -> Iterator[str]:
    sizes = [row["detectable_gain"] for row in rows if 0 < row["detectable_gain"] < _HIGHEST_BLEU]
    if hopeless := [_pair(row) for row in rows if row["detectable_gain"] >= _HIGHEST_BLEU]:
        yield _listed("Here too few runs or sentences differ to show any gain", hopeless)
    if sizes:
        ends = " to ".join(dict.fromkeys(f"{size:.2f}" for size in (min(sizes), max(sizes))))
        yield (
            f"With these sentences and runs, a true gain must be about {ends} BLEU to reach "
            f"p < {LEVEL} four times in five. A smaller gain may be real and still not show."
        )


def _single_outputs(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    names = [
        _pair(row)
        for row in rows
        if row["distinct_runs"] == systems[row["baseline"]]["distinct_runs"] == 1
    ]
    opening = (
        "With one distinct output on each side, a verdict is about those outputs, not about the "
        "methods that made them. This concerns"
    )
    if len(names) == len(rows) > 0:
        yield f"{opening} every comparison."
    elif names:
        yield _listed(opening, names)


def _lengths(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    for row in rows:
        ratio, of_baseline = row["length_ratio"], systems[row["baseline"]]["length_ratio"]
        if abs(ratio - of_baseline) > _NOTABLE_LENGTH_DIFFERENCE:
            yield (
                f"The output of {row['system']} is {ratio:.0%} as long as the references, and that "
                f"of {row['baseline']} {of_baseline:.0%}. Length, not word order, may explain part "
                "of their difference."
            )


def _pair(row: Row) -> str:
    return f"{row['system']} against {row['baseline']}"
