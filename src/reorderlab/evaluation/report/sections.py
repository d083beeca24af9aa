"""The analyses' long tables, turned into the wide ones that the report shows."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from reorderlab.evaluation.metrics.table import Metric
from reorderlab.evaluation.report.summary_text import Row, Table, holds, marked
from reorderlab.evaluation.settings import REFERENCES

# Kazemi et al. (2017), after Birch (2011).
WIDTH_GROUPS = {"short (2–4)": 4, "medium (5–8)": 8, "long (9+)": float("inf")}


def plain(title: str, table: pd.DataFrame, texts: int = 1, style: str = ".1f") -> Table:
    def cell(value: Any) -> str:
        if pd.isna(value):
            return ""
        return format(value, style) if isinstance(value, float) else str(value)

    rows = [list(map(cell, row)) for row in table.itertuples(index=False)]
    return Table(title, [str(name).replace("_", " ") for name in table.columns], rows, texts)


def pivoted(rows: Any, columns: Any, values: Any) -> pd.DataFrame:
    """A wide table, whose rows and columns keep the order in which they first appear."""
    long = pd.DataFrame({"row": rows, "column": columns, "value": values})
    wide = long.pivot(index="row", columns="column", values="value")
    return wide.reindex(index=long.row.unique(), columns=long.column.unique())


def _wide(title: str, table: pd.DataFrame, row: str, columns: Any, values: Any) -> Table:
    wide = pivoted(table[row], columns, values)
    return plain(title, wide.rename_axis(row).reset_index())._replace(headings=[row, *wide.columns])


def groups(table: pd.DataFrame, *keys: str) -> Iterator[tuple[str, pd.DataFrame]]:
    for names, group in table.groupby(list(keys), sort=False):
        yield " · ".join(map(str, names)), group


def split_by(rows: Sequence[Row], column: str, metric: Metric, prefix: str) -> Table:
    """One metric, with a row for each system and a column for each construction or group.

    A difference that holds follows in brackets: from the reference for an amount, if there is one,
    and else from the baseline. `prefix` starts the columns of the test against the baseline.
    """
    cells: dict[str, dict[str, str]] = {}
    for row in (row for row in rows if metric.name in row):
        own, wanted = row[metric.name], row.get(f"reference_{metric.name}")
        change, test = row.get(f"{metric.name}_delta"), prefix
        if wanted is not None:
            change, test = own - wanted, f"reference_{metric.name}_"
            cells.setdefault(REFERENCES, {}).setdefault(row[column], f"{wanted:.1f}")
        shown = f"{own:.1f} ({change:+.1f}*)" if holds(row, test) else f"{own:.1f}"
        cells.setdefault(marked(row), {})[row[column]] = shown
    headings = list(dict.fromkeys(row[column] for row in rows))
    body = [[name, *(own.get(heading, "") for heading in headings)] for name, own in cells.items()]
    return Table(metric.label, ["system", *headings], body)


def accuracy(table: pd.DataFrame) -> list[Table]:
    tables = []
    for title, group in groups(table, "test"):
        parts = group.model + " " + group.part + group.examples.map(" ({:,} judged)".format)
        tables.append(_wide(title, group, "system", parts, group.accuracy))
    return tables


def types(table: pd.DataFrame) -> list[Table]:
    parts = groups(table, "test", "model", "part")
    return [_wide(title, group, "system", group["type"], group.share) for title, group in parts]


def label_pairs(table: pd.DataFrame) -> list[Table]:
    tables = []
    for title, group in groups(table, "test", "model", "part"):
        shares = group.monotone.map("{:.0f} / ".format) + group.swapped.map("{:.0f}".format)
        labels = group.labels.str.replace(r"^'(?=[-=+@])", "", regex=True)
        tables.append(
            _wide(title, group, "system", labels + group["count"].map(" ({})".format), shares)
        )
    return tables


def firings(table: pd.DataFrame) -> list[Table]:
    named = table.rename(columns={"sentence_share": "% of sentences"})
    return [plain(title, group.drop(columns="test"), 2) for title, group in groups(named, "test")]


def widths(table: pd.DataFrame) -> list[Table]:
    tables = []
    for title, of_test in groups(table, "test"):
        group = pd.cut(of_test.width, [0, *WIDTH_GROUPS.values()], labels=list(WIDTH_GROUPS))
        counts = of_test["count"].groupby([of_test.system, group], observed=False).sum().unstack()
        counts = counts.reindex(of_test.system.unique()).reset_index()
        tables.append(plain(f"Reorderings in {title}, for every system", counts))
    return tables


def length_names(table: pd.DataFrame) -> list[str]:
    return [
        (f"{a}" if a == b else f"{a}–{b}") + f" words ({n})"
        for a, b, n in table[["shortest", "longest", "sentences"]].values
    ]


def lengths(table: pd.DataFrame) -> list[Table]:
    tables = []
    for title, of_test in groups(table, "test"):
        names = length_names(of_test)
        gains = [f" ({gain:+.2f})" if pd.notna(gain) else "" for gain in of_test.bleu_delta]
        tables.append(
            _wide(title, of_test, "system", names, of_test.bleu.map("{:.2f}".format) + gains)
        )
    return tables


def weights(table: pd.DataFrame) -> list[Table]:
    systems = groups(table, "system")
    return [plain(title, group.drop(columns="system"), style=".4f") for title, group in systems]
