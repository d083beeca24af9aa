"""The summary's columns on word order, and the table of constructions."""

from collections.abc import Mapping
from math import hypot
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.base.tsv import as_text_cell, write_table
from reorderlab.evaluation.analysis.outputs import REFERENCES
from reorderlab.evaluation.comparison import SMALLEST_P_VALUE, compare, holm
from reorderlab.evaluation.order.analysis import OrderAnalysis
from reorderlab.evaluation.order.constructions import Selection
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.statistics import Statistics, percentage

# A system with more wrong words has fewer pairs that can be judged. For each pair that it loses so,
# about this share of a pair is mislinked and looks moved. The interval allows for that.
MISLINKED_SHARE = 0.005

CONSTRUCTION_COLUMNS = [
    *["system", "construction", "examples", "order", "order_delta", "p_value"],
    *["adjusted_p_value", "delta_low", "delta_high", "source_order", "baseline", "test"],
]


def amount_columns(
    analysis: OrderAnalysis, system: str, baseline: str | None, resampling: Resampling
) -> dict[str, Any]:
    amounts = analysis.amounts[system]
    columns: dict[str, Any] = {name: _mean(found) for name, found in amounts.items()}
    if baseline:
        theirs = analysis.amounts[baseline]["crossing"]
        columns |= compare(amounts["crossing"], theirs, percentage, resampling).columns("crossing")
    if REFERENCES in analysis.runs:
        wanted = analysis.amounts[REFERENCES]
        columns |= {f"reference_{name}": _mean(found) for name, found in wanted.items()}
        found = compare(amounts["crossing"], wanted["crossing"], percentage, resampling)
        columns["reference_crossing_p_value"] = found.p_value
    return columns


def order_columns(
    analysis: OrderAnalysis,
    system: str,
    baseline: str | None,
    resampling: Resampling,
    among: Selection | bool = True,
) -> dict[str, Any]:
    if REFERENCES not in analysis.runs:
        return {}
    (own,) = analysis.agreement([system], among)
    columns = {
        "order": _mean(own),
        "order_examples": int(own[0, :, 1].sum()),
        "source_order": analysis.source_order(system, among),
    }
    if baseline and (shared := analysis.agreement([system, baseline], among))[0].any():
        found = compare(shared[0], shared[1], percentage, resampling)
        (theirs,) = analysis.agreement([baseline], among)
        lost = abs(own[0, :, 1].sum() - theirs[0, :, 1].sum()) / shared[0][0, :, 1].sum()
        error = hypot(found.standard_error, 100 * MISLINKED_SHARE * lost)
        columns |= found._replace(standard_error=error).columns("order")
    return columns


def write_constructions(
    summary: pd.DataFrame, tests: Mapping[str, tuple[OrderAnalysis, Resampling]], output: Path
) -> None:
    """The adjusted p allows for all rows, and is 1 where `summary` gives no verdict."""
    rows = []
    for row in summary[summary.order.notna()].to_dict("records"):
        analysis, resampling = tests[row["test"]]
        baseline = row["baseline"] if pd.notna(row["baseline"]) else None
        for name, among in analysis.constructions.items():
            columns = order_columns(analysis, row["system"], baseline, resampling, among)
            short = {key.removeprefix("order_"): value for key, value in columns.items()}
            named = {key: row[key] for key in ("system", "baseline", "test", "needs_more_runs")}
            rows.append(named | columns | short | {"construction": as_text_cell(name)})
    table = pd.DataFrame(rows, columns=[*CONSTRUCTION_COLUMNS, "needs_more_runs"])
    table["adjusted_p_value"] = holm(table.p_value, table.pop("needs_more_runs") == "yes")
    write_tests(table, output)


def write_tests(table: pd.DataFrame, output: Path) -> None:
    for column in table.filter(like="p_value"):
        table[column] = table[column].astype(float).clip(lower=SMALLEST_P_VALUE)
    write_table(table, output)


def _mean(statistics: Statistics) -> float | None:
    totals = statistics.sum(axis=1)
    return float((100 * totals[:, 0] / totals[:, 1]).mean()) if totals[:, 1].all() else None
