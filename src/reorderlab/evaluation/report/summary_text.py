"""The main tables: as a run prints them, as Markdown and as LaTeX."""

import re
from collections.abc import Iterator, Sequence
from math import isclose
from textwrap import fill
from typing import Any, NamedTuple

import pandas as pd
from tabulate import LATEX_ESCAPE_RULES, tabulate

from reorderlab.annotation.paragraphs import NO_PARSER
from reorderlab.evaluation.metrics.table import METRICS, Metric
from reorderlab.evaluation.order.source import NEARBY
from reorderlab.evaluation.settings import LEVEL, REFERENCES, SOURCE_ORDER
from reorderlab.evaluation.tables.ranking import leading_metric

ORACLE_MARK = " (oracle)"
Row = dict[Any, Any]
"""A row of a result table, without its blank cells."""

_WIDTH = 100
_SHOWN = [metric for metric in METRICS if metric.shown != "in files"]
_HEADLINE = [metric for metric in METRICS if metric.shown == "everywhere"]
_LATEX = LATEX_ESCAPE_RULES | {"±": r"$\pm$", "*": "$^*$", "<": "$<$", "[": "{[}", "]": "{]}"}
_LATEX["|"] = r"\textbar\allowbreak{}"
_CHANGE_NOTE = (
    f"A change from the baseline has its 95% interval, and * if it holds: p < {LEVEL}, adjusted "
    "for the number of comparisons."
)
_NO_INTERVAL = "±?"


class Table(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]
    texts: int = 1
    """The leading columns that hold text, not numbers."""

    def as_text(self, style: str) -> str:
        """The table in one of tabulate's formats."""
        sides = ["left"] * self.texts + ["right"] * (len(self.headings) - self.texts)
        return tabulate(self.rows, self.headings, style, colalign=sides, disable_numparse=True)


def rows_of(table: pd.DataFrame) -> list[Row]:
    return [{k: v for k, v in row.items() if pd.notna(v)} for row in table.to_dict("records")]


def by_test(rows: Sequence[Row]) -> dict[str, list[Row]]:
    """Each test set's rows. Many systems with one baseline are sorted, the best first."""
    tests: dict[str, list[Row]] = {}
    for row in rows:
        tests.setdefault(row["test"], []).append(row)
    for own in tests.values():
        if len(own) > 2 and _common_baseline(own):
            metric = leading_metric(own)
            name, sign = (metric.name, -metric.direction) if metric else ("crossing", -1)
            own.sort(key=lambda row: (bool(metric) and "rank" not in row, sign * row.get(name, 0)))
    return tests


def holds(row: Row, prefix: str) -> bool:
    return bool(row.get(f"{prefix}adjusted_p_value", 1) < LEVEL)


def marked(row: Row) -> str:
    """The system's name, which says so if it is an oracle."""
    return str(row["system"] + ORACLE_MARK * (row.get("oracle") == "yes"))


def warnings(checks: pd.DataFrame) -> Iterator[str]:
    """A paragraph for each finding of the checks, with all the files and lines that have it."""
    found: dict[str, dict[str, list[str]]] = {}
    for row in rows_of(checks):
        is_system, message = not row["system"].startswith("("), row["message"]
        if row["voids_scores"] == "yes":
            message += " So it gets no verdict." if is_system else " So no system gets a verdict."
        lines = f"{row['lines']:,} lines from line" if row["lines"] > 1 else "line"
        is_named = row["system"] in row["file"] or not is_system
        name = row["file"] if is_named else f"{row['system']} ({row['file']})"
        found.setdefault(message, {}).setdefault(f"{lines} {row['first_line']}", []).append(name)
    for message, places in found.items():
        listed = (f"{', '.join(names)}, {place}" for place, names in places.items())
        yield f"{'; '.join(listed)}: {message}"


def cautions(rows: Sequence[Row]) -> Iterator[str]:
    """What the figures alone do not show."""

    def names(found: Iterator[Row]) -> str:
        return ", ".join(dict.fromkeys(map(marked, found)))

    single = (r for r in rows if r["needs_more_runs"] == "yes")
    if pairs := "; ".join(dict.fromkeys(f"{r['system']} against {r['baseline']}" for r in single)):
        yield (
            "With one run on each side, a difference may be the luck of tuning, so these get no "
            f"verdict: {pairs}. Set `tuning.runs` to 2 or more."
        )
    if found := names(row for row in rows if row["unconverged_runs"]):
        yield (
            f"Tuning had not converged when it stopped, so these may score too low: {found}. "
            "Raise `tuning.iterations`."
        )
    gaining = (row for row in rows if holds(row, "order_") and row["order_delta"] > 0)
    if found := names(row for row in gaining if row["order"] <= row["source_order"]):
        yield f"These do not beat the source's own order, so may gain just by moving less: {found}."
    if found := names(row for row in rows if row["failed_checks"] == "yes"):
        yield f"These get no verdict, because a check failed: {found}. See checks.tsv."
    if found := names(r for r in rows if "order_share" in r and "bleu" in r and "order" not in r):
        yield f"These have too few judged pairs for a rank, or for a gain in order: {found}."


def summary_tables(rows: Sequence[Row]) -> list[Table]:
    """Order, the amount of reordering, and the usual metrics. One without figures is left out."""
    kinds = [
        [metric for metric in _SHOWN if metric.from_links and not metric.is_amount],
        [metric for metric in _SHOWN if metric.is_amount],
        [metric for metric in _SHOWN if metric.from_text],
    ]
    tables = (_table(rows, metrics) for metrics in kinds)
    return [table for table in tables if len(table.headings) > table.texts]


def headline_table(rows: Sequence[Row]) -> Table:
    """One table with the main metrics, and the changes in the leading one."""
    return _table(rows, _HEADLINE, changes=[leading_metric(rows)])


def notes(rows: Sequence[Row], metrics: Sequence[Metric] = _SHOWN) -> list[str]:
    """Sentences on the columns that have figures."""
    found = [m.note for m in metrics if m.note and any(m.name in row for row in rows)]
    if not any("order_errors" in row for row in rows):
        found += [
            "Errors of order are not estimated, which needs a reference and the default encoder."
        ]
    if any(f"parser:{NO_PARSER}" in row.get("order_signature", "") for row in rows):
        found += [f"The source has no parser, so each word is paired with the next {NEARBY}."]
    if any(leading_metric([row]) and "baseline" in row for row in rows):
        found += [_CHANGE_NOTE]
    if baseline := _common_baseline(rows):
        found += [f"The baseline is {baseline}."]
    if any(_NO_INTERVAL in _change(row, metric) for row in rows for metric in metrics):
        found += [
            f"With {_NO_INTERVAL}, there is too little evidence for an interval, or a check failed."
        ]
    if _has_ranks(rows) and (metric := leading_metric(rows)):
        found += [f"A new rank starts where all systems above beat all below, by {metric.label}."]
    return found


def summary_text(rows: Sequence[Row]) -> str:
    tables = (table.as_text("simple") for table in summary_tables(rows))
    paragraphs = filter(None, [" ".join(notes(rows)), *cautions(rows)])
    return "\n\n".join([*tables, *(fill(paragraph, _WIDTH) for paragraph in paragraphs)])


def summary_markdown(rows: Sequence[Row]) -> str:
    def escaped(text: str) -> str:
        return text.translate({ord(mark): f"\\{mark}" for mark in "\\`*_[]<|"})

    tables = (
        table._replace(rows=[list(map(escaped, row)) for row in table.rows]).as_text("pipe")
        for table in summary_tables(rows)
    )
    return "\n\n".join([*tables, *map(escaped, [" ".join(notes(rows)), *cautions(rows)])])


def summary_latex(rows: Sequence[Row]) -> str:
    """A table for each test set. It needs only `booktabs`."""

    def escaped(text: str) -> str:
        text = "".join(_LATEX.get(character, character) for character in text)
        return re.sub(r"(?<![^ (])-(?=\d)", "$-$", text)

    tables = []
    for test, own in by_test(rows).items():
        table = headline_table(own)
        sides = "l" * table.texts + "r" * (len(table.headings) - table.texts)
        header, *body = (
            " & ".join(map(escaped, row)) + r" \\" for row in [table.headings, *table.rows]
        )
        body[len(own) : len(own)] = [r"\midrule"] * (len(body) > len(own))
        label = re.sub(r"[^A-Za-z0-9]+", "-", test).strip("-")
        lines = [r"\begin{table*}", r"\centering\footnotesize\setlength{\tabcolsep}{3pt}"]
        lines += [rf"\begin{{tabular}}{{{sides}}}", r"\toprule", header, r"\midrule", *body]
        lines += [r"\bottomrule", r"\end{tabular}", rf"\caption{{{escaped(caption(own))}}}"]
        tables.append("\n".join([*lines, rf"\label{{tab:order-{label}}}", r"\end{table*}"]))
    return "\n\n".join(tables)


def caption(rows: Sequence[Row]) -> str:
    """The caption of one test set's headline table, with all that its figures depend on."""
    first, runs = rows[0], sorted({row["runs"] for row in rows})
    documents = f" in {first['documents']} documents" if first["documents"] else ""
    count = " to ".join(map(str, dict.fromkeys([runs[0], runs[-1]])))
    signatures = {
        "Order": first.get("order_errors_signature", first.get("order_signature")),
        "BLEU": first.get("bleu_signature"),
    }
    sentences = [
        f"Results on {first['test']} ({first['lines']:,} segments{documents}), with "
        f"{count} run{'s' * (runs[-1] > 1)} of each system.",
        *notes(rows, _HEADLINE),
        *(f"{name}'s signature is {text}." for name, text in signatures.items() if text),
    ]
    return " ".join(sentences)


def _common_baseline(rows: Sequence[Row]) -> str | None:
    """The baseline of all other systems, if there is one."""
    baselines = {row.get("baseline", row["system"]) for row in rows}
    return baselines.pop() if len(baselines) == 1 and len(rows) > 1 else None


def _has_ranks(rows: Sequence[Row]) -> bool:
    return len({row["system"] for row in rows if "rank" in row}) > 2


def _yardsticks(first: Row) -> list[Row]:
    """What the reference and the source's own order score, beside a test set's first system."""
    amounts = {m.name: first[key] for m in METRICS if (key := f"reference_{m.name}") in first}
    order = {"order": first["source_order"]} if "source_order" in first else {}
    named = [{"system": REFERENCES} | amounts, {"system": SOURCE_ORDER} | order]
    return [row | {"test": first["test"]} for row in named]


def _table(
    rows: Sequence[Row], metrics: Sequence[Metric], changes: Sequence[Metric | None] = METRICS
) -> Table:
    tests, names = by_test(rows), {row["system"]: marked(row) for row in rows}
    shown = [
        row
        for own in tests.values()
        for row in [*own, *_yardsticks(own[0])]
        if row["system"] in names or any(metric.name in row for metric in metrics)
    ]
    columns = {"system": [marked(row) for row in shown]}
    if len(tests) > 1:
        columns["test"] = [row["test"] for row in shown]
    if any("baseline" in row for row in rows) and not _common_baseline(rows):
        columns["baseline"] = [names.get(row.get("baseline"), "") for row in shown]
    texts = len(columns)
    if _has_ranks(rows) and leading_metric(rows) in metrics:
        columns["rank"] = [str(row.get("rank", "")) for row in shown]
    for metric in metrics:
        columns[metric.label] = [f"{r[metric.name]:.2f}" if metric.name in r else "" for r in shown]
        if metric in changes and not metric.is_amount:
            columns[f"{metric.label} change"] = [_change(row, metric) for row in shown]
    columns = {heading: cells for heading, cells in columns.items() if any(cells)}
    headings = ["change" if heading.endswith(" change") else heading for heading in columns]
    return Table("", headings, list(map(list, zip(*columns.values(), strict=True))), texts)


def _change(row: Row, metric: Metric) -> str:
    if (change := row.get(f"{metric.name}_delta")) is None or metric.is_amount:
        return ""
    shown = f"{change:+.2f}{'*' * holds(row, metric.prefix)}"
    low, high = (row.get(f"{metric.prefix}delta_{end}") for end in ("low", "high"))
    if low is None or high is None:
        return f"{shown} {_NO_INTERVAL}"
    if isclose(change - low, high - change, abs_tol=0.005):
        return f"{shown} ±{high - change:.2f}"
    return f"{shown} ({low:.2f} to {high:.2f})"
