"""The result of `compare`, which shows itself in a terminal and in a notebook."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from reorderlab.evaluation.report.summary_text import (
    caption,
    headline_table,
    rows_of,
    summary_text,
    warnings,
)
from reorderlab.evaluation.report.templating import render
from reorderlab.evaluation.report.verdict import answer, verdicts
from reorderlab.evaluation.tables.results import Tables


@dataclass(frozen=True, repr=False)
class Comparison(Tables):
    """The tables of a comparison. It unpacks into the summary and the constructions."""

    def __iter__(self) -> Iterator[pd.DataFrame]:
        return iter((self.summary, self.constructions))

    def __repr__(self) -> str:
        rows = rows_of(self.summary)
        return "\n\n".join([summary_text(rows), *verdicts(rows, rows_of(self.constructions))])

    def _repr_html_(self) -> str:
        rows = rows_of(self.summary)
        found, table = warnings(self.checks), headline_table(rows)
        return render(
            "notebook.html", paragraphs=[*found, answer(rows)], shown=table, note=caption(rows)
        )
