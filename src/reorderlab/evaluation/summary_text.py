"""The main tables: as a run prints them, as Markdown and as LaTeX."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any, NamedTuple

from tabulate import LATEX_ESCAPE_RULES, tabulate

from reorderlab.evaluation.analysis.outputs import REFERENCES, SOURCE_ORDER
from reorderlab.evaluation.settings import LEVEL, TESTED, prefix_of

ORACLE_MARK = " (oracle)"
Row = Mapping[Any, str]

_WIDTH = 100
_NAMES = {"system": "system", "test": "test", "baseline": "baseline"}
_ORDER = {
    "order": "order",
    "order_delta": "order gain",
    "order_examples": "pairs judged",
    "crossing": "crossing",
    "kendall_tau": "Kendall's tau",
    "fuzzy_reordering": "fuzzy reordering",
}
_SCORES = {
    "ribes": "RIBES",
    "ribes_delta": "RIBES gain",
    "bleu": "BLEU",
    "bleu_delta": "BLEU gain",
    "ter": "TER",
    "ter_delta": "TER change",
    "chrf": "chrF",
}
_FOR_A_PAPER = ["order", "order_delta", "ribes", "ribes_delta", "bleu", "bleu_delta"]
_LATEX = LATEX_ESCAPE_RULES | {"±": r"$\pm$", "*": "$^*$", "<": "$<$", "[": "{[}", "]": "{]}"}
_LATEX["|"] = r"\textbar\allowbreak{}"
ORDER_NOTE = (
    "Order is the percentage of pairs of related source words that are in the reference's order. "
    "Its gain counts the pairs that can be judged in both systems."
)
CROSSING_NOTE = "Crossing is the percentage of pairs of word links that cross."
GAIN_NOTE = (
    f"A gain has its 95% interval, and * if it holds: p < {LEVEL}, adjusted for the number of "
    "comparisons."
)


class Table(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]
    texts: int = 1
    """The leading columns that hold text, not numbers."""

    def as_text(self, style: str) -> str:
        """`style` is one of tabulate's formats."""
        sides = ["left"] * self.texts + ["right"] * (len(self.headings) - self.texts)
        return tabulate(self.rows, self.headings, style, colalign=sides, disable_numparse=True)


def read_summary(summary: Path) -> list[dict[str, str]]:
    """A column that an older summary lacks is blank."""
    with summary.open(encoding="utf-8", newline="") as file:
        return [defaultdict(str, row) for row in csv.DictReader(file, delimiter="\t")]


def cautions(rows: Sequence[Row]) -> Iterator[str]:
    """What the figures alone do not show."""
    single = (r for r in rows if r["needs_more_runs"] == "yes")
    if names := "; ".join(dict.fromkeys(f"{r['system']} against {r['baseline']}" for r in single)):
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


def summary_tables(rows: Sequence[Row]) -> list[Table]:
    """Word order, and then the usual metrics. One that has no figures is left out."""
    tables = [_table([*rows, *_yardsticks(rows)], _ORDER), _table(rows, _SCORES)]
    return [table for table in tables if len(table.headings) > table.texts]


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
    return "\n\n".join([*tables, *map(escaped, [*notes(rows), *cautions(rows)])])


def summary_latex(rows: Sequence[Row]) -> str:
    """A table for each test set. It needs only `booktabs`."""

    def escaped(text: str) -> str:
        return "".join(_LATEX.get(character, character) for character in text)

    tables = []
    for test in dict.fromkeys(row["test"] for row in rows):
        own = [row for row in rows if row["test"] == test]
        keys = _FOR_A_PAPER if own[0]["bleu"] else list(_ORDER)
        footers = [
            row for row in _yardsticks(own) if row["system"] == SOURCE_ORDER and row["order"]
        ]
        table = _table([*own, *footers], {key: (_ORDER | _SCORES)[key] for key in keys})
        cells = [[_with_minus(escaped(cell)) for cell in row] for row in table.rows]
        sides = "l" * table.texts + "r" * (len(table.headings) - table.texts)
        header, *body = (" & ".join(row) + r" \\" for row in [table.headings, *cells])
        lines = [r"\begin{table*}", r"\centering\footnotesize\setlength{\tabcolsep}{4pt}"]
        lines += [rf"\begin{{tabular}}{{{sides}}}", r"\toprule", header, r"\midrule", *body]
        lines += [r"\bottomrule", r"\end{tabular}", rf"\caption{{{escaped(_caption(own))}}}"]
        tables.append("\n".join([*lines, r"\end{table*}"]))
    return "\n\n".join(tables)


def _with_minus(cell: str) -> str:
    return f"$-${cell[1:]}" if cell.startswith("-") else cell


def _caption(rows: Sequence[Row]) -> str:
    first, runs = rows[0], sorted({int(row["runs"]) for row in rows})
    documents = f" in {first['documents']} documents" if first["documents"] != "0" else ""
    count = " to ".join(map(str, dict.fromkeys([runs[0], runs[-1]])))
    sentences = [
        f"Results on {first['test']} ({int(first['lines']):,} segments{documents}), with "
        f"{count} run{'s' * (runs[-1] > 1)} of each system.",
        ORDER_NOTE * bool(first["order"]),
        CROSSING_NOTE * (not first["bleu"]),
        GAIN_NOTE * any(row["baseline"] and row["bleu"] for row in rows),
        f"BLEU's signature is {first['bleu_signature']}." * bool(first["bleu"]),
    ]
    return " ".join(filter(None, sentences))


def notes(rows: Sequence[Row]) -> list[str]:
    """On the columns that have figures."""
    of_columns = {"order": ORDER_NOTE, "crossing": CROSSING_NOTE, "bleu_delta": GAIN_NOTE}
    return [note for key, note in of_columns.items() if any(row[key] for row in rows)]


def _yardsticks(rows: Sequence[Row]) -> Iterator[Row]:
    """What the references and the source's own order score, by each test set's first system."""
    for row in reversed({row["test"]: row for row in reversed(rows)}.values()):
        amounts = {key: row[f"reference_{key}"] for key in _ORDER if f"reference_{key}" in row}
        if row["order"]:
            test = {"test": row["test"]}
            yield defaultdict(str, test | amounts, system=REFERENCES)
            yield defaultdict(str, test, system=SOURCE_ORDER, order=row["source_order"])


def _table(rows: Sequence[Row], columns: Mapping[str, str]) -> Table:
    oracles = {row["system"] for row in rows if row["oracle"] == "yes"}
    has_one_test = len({row["test"] for row in rows}) == 1
    names = [key for key in _NAMES if not (key == "test" and has_one_test)]
    names, figures = ([k for k in keys if any(r[k] for r in rows)] for keys in (names, columns))
    cells = [
        [row[key] + ORACLE_MARK * (key != "test" and row[key] in oracles) for key in names]
        + [_figure(row, key) for key in figures]
        for row in rows
    ]
    return Table("", names + [columns[key] for key in figures], cells, len(names))


def _figure(row: Row, key: str) -> str:
    if not row[key]:
        return ""
    value, metric = float(row[key]), key.removesuffix("_delta")
    if key == metric or metric not in TESTED:
        return f"{value:,.0f}" if key == "order_examples" else f"{value:.2f}"
    margin = float(row[f"{prefix_of(metric)}delta_high"] or "inf") - value
    holds = float(row[f"{prefix_of(metric)}adjusted_p_value"] or 1) < LEVEL
    return f"{value:+.2f}{'*' * holds} ±{margin:.2f}"
