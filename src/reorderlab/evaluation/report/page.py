"""report.html, and the main tables and plot as files of their own."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from reorderlab.base.files import write_lines
from reorderlab.base.tsv import read_table
from reorderlab.evaluation import summary_text
from reorderlab.evaluation.analysis.outputs import REFERENCES, Outputs, PlainText
from reorderlab.evaluation.order.analysis import OrderAnalysis
from reorderlab.evaluation.report import sections
from reorderlab.evaluation.report.examples import Example, Examples
from reorderlab.evaluation.report.plots import as_data_url, gains_plot
from reorderlab.evaluation.report.templating import render
from reorderlab.evaluation.report.verdict import main_constructions, verdicts
from reorderlab.evaluation.settings import ScoredSystem
from reorderlab.evaluation.statistics import read_statistics

_EFFECTS = {1: "Helped", -1: "Hurt"}


class Compared(NamedTuple):
    """All that a report shows of its systems, besides the result tables."""

    systems: Mapping[str, ScoredSystem]
    tests: Mapping[str, Outputs]
    texts: Mapping[str, PlainText]
    languages: tuple[str, str]

    def marked(self, table: pd.DataFrame) -> pd.DataFrame:
        """With each oracle named as one."""
        marks = {n: n + summary_text.ORACLE_MARK for n, s in self.systems.items() if s.is_oracle}
        return table.replace(
            {key: marks for key in ("system", "baseline") if key in table and marks}
        )


def write_report(
    compared: Compared,
    summary_file: Path,
    constructions_file: Path,
    template: str = "report.html",
    **further_sections: Any,
) -> None:
    """The page, the plot, the Markdown and the LaTeX go beside `summary_file`."""
    summary, constructions = read_table(summary_file), read_table(constructions_file)
    rows, plot = summary_text.read_summary(summary_file), gains_plot(compared.marked(summary))
    page = render(
        template,
        title="Word order, from {} to {}".format(*compared.languages),
        languages=compared.languages,
        verdicts=list(verdicts(summary, constructions)),
        summaries=summary_text.summary_tables(rows),
        notes=summary_text.notes(rows),
        has_oracles=any(system.is_oracle for system in compared.systems.values()),
        gains=as_data_url(plot) if summary.bleu_delta.notna().any() else None,
        constructions=sections.constructions(compared.marked(constructions)),
        examples=dict(_examples(compared, summary, constructions)),
        as_data_url=as_data_url,
        **further_sections,
    )
    write_lines(summary_file.with_name("report.html"), [page])
    write_lines(summary_file.with_name("gains.svg"), plot.splitlines())
    write_lines(summary_file.with_suffix(".md"), [summary_text.summary_markdown(rows)])
    write_lines(summary_file.with_suffix(".tex"), [summary_text.summary_latex(rows)])


def _examples(
    compared: Compared, summary: pd.DataFrame, constructions: pd.DataFrame
) -> Iterator[tuple[str, dict[str, list[Example]]]]:
    for test, rows in summary.dropna(subset="bleu_delta").groupby("test", sort=False):
        analysis, text = OrderAnalysis(compared.tests[str(test)]), compared.texts[str(test)]
        for row in rows.to_dict("records"):
            pair = row["system"], row["baseline"]
            examples = Examples(analysis, text, *pair, compared.languages)
            if REFERENCES in analysis.runs:
                groups = {title: examples.by_order(sign) for sign, title in _EFFECTS.items()}
            else:
                files = (compared.systems[name].measurements[str(test)] for name in pair)
                ribes = [read_statistics(file, "ribes") for file in files]
                groups = {
                    title: examples.by_ribes(sign, *ribes) for sign, title in _EFFECTS.items()
                }
            for found in main_constructions(constructions, row):
                sign, name = (1 if found["order_delta"] > 0 else -1), found["construction"]
                among = analysis.constructions[name]
                groups[f"{_EFFECTS[sign]}: {name}"] = examples.by_order(sign, 1, among)
            mark = summary_text.ORACLE_MARK * (row["oracle"] == "yes")
            title = f"{pair[0]}{mark} against {pair[1]}, on {test}"
            yield title, {group: list(found) for group, found in groups.items()}
