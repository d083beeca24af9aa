"""report.html, and the main tables and plot as files of their own."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from reorderlab.base.files import atomic_path, write_lines
from reorderlab.base.tsv import read_table
from reorderlab.evaluation.metrics.table import METRICS
from reorderlab.evaluation.report import summary_text
from reorderlab.evaluation.report.explorer import explorer_data, explorer_script
from reorderlab.evaluation.report.plots import as_data_url, as_pdf, as_svg, gains_plot
from reorderlab.evaluation.report.sections import split_by
from reorderlab.evaluation.report.summary_text import Row, Table, rows_of
from reorderlab.evaluation.report.templating import render
from reorderlab.evaluation.report.verdict import answer, verdicts
from reorderlab.evaluation.study import Study


def write_report(
    studies: Sequence[Study],
    folder: Path,
    template: str = "report.html",
    **further_sections: Any,
) -> None:
    """Write the page, the plot, the Markdown and the LaTeX beside the tables in `folder`."""
    summary, constructions, groups = (
        rows_of(read_table(folder / f"{name}.tsv"))
        for name in ("summary", "constructions", "groups")
    )
    figure, tests = gains_plot(summary), summary_text.by_test(summary)
    plot, checks = as_svg(figure), read_table(folder / "checks.tsv")
    page = render(
        template,
        title="Word order, from {} to {}".format(*studies[0].languages),
        voiding=list(summary_text.warnings(checks[checks.voids_scores == "yes"])),
        warnings=list(summary_text.warnings(checks[checks.voids_scores == "no"])),
        tests=[_of_test(study, tests[study.name], constructions, groups) for study in studies],
        cautions=list(summary_text.cautions(summary)),
        gains=as_data_url(plot),
        verdicts=list(verdicts(summary, constructions)),
        summaries=summary_text.summary_tables(summary),
        notes=summary_text.notes(summary),
        has_oracles=any(row["oracle"] == "yes" for row in summary),
        script=explorer_script(),
        as_data_url=as_data_url,
        **further_sections,
    )
    write_lines(folder / "report.html", [page])
    write_lines(folder / "gains.svg", plot.splitlines())
    with atomic_path(folder / "gains.pdf") as partial:
        partial.write_bytes(as_pdf(figure))
    write_lines(folder / "summary.md", [summary_text.summary_markdown(summary)])
    write_lines(folder / "summary.tex", [summary_text.summary_latex(summary)])


def _of_test(
    study: Study, summary: list[Row], constructions: Sequence[Row], groups: Sequence[Row]
) -> dict[str, Any]:
    """One test set's parts of the page. All tables have the systems in the summary's order."""

    def own(rows: Sequence[Row]) -> list[Row]:
        return [
            row | {"oracle": first["oracle"]}
            for first in summary
            for row in rows
            if (row["test"], row["system"]) == (study.name, first["system"])
        ]

    def by_construction(names: Mapping[str, Any]) -> list[Table]:
        rows = [row for row in own(constructions) if row["construction"] in names]
        metrics = (metric for metric in METRICS if metric.by_construction)
        found = (split_by(rows, "construction", m, m.prefix * (m.name != "order")) for m in metrics)
        return [table for table in found if table.rows]

    rows = own(groups)
    by_group = (split_by(rows, "group", m, m.prefix) for m in METRICS if m.shown == "everywhere")
    return {
        "name": study.name,
        "answer": answer(summary),
        "table": summary_text.headline_table(summary),
        "caption": summary_text.caption(summary),
        "constructions": by_construction(study.source.constructions),
        "sizes": by_construction(study.source.sizes),
        "groups": [table for table in by_group if table.rows],
        "data": explorer_data(study),
    }
