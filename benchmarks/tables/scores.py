"""Tables of systems' scores and gains."""

from collections.abc import Iterator, Sequence
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
from pydantic import Field

from benchmarks.tables.markdown import Cells, as_markdown
from benchmarks.tables.result_files import ExperimentTable
from reorderlab.base.files import read_json
from reorderlab.base.settings import Section
from reorderlab.base.tsv import read_table
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.evaluation.settings import LEVEL
from reorderlab.evaluation.tables import write_summary
from reorderlab.jobs.plan import Plan

USUAL_COLUMNS = ("Against", "Runs", "BLEU", "BLEU gain", "RIBES", "RIBES gain")


class Row(Section):
    system: str | None = None
    """Without one, the row has only its `label` and its `given` cells."""
    label: str | None = None
    against: str | None = None
    """The system that it is compared with, which need not be its baseline in the config."""
    given: Cells = Field(default_factory=dict)
    """Figures from elsewhere, such as a paper's, by their column."""


class ScoreTable(ExperimentTable):
    test: str = "test"
    columns: tuple[str, ...] = USUAL_COLUMNS
    rows: list[Row]

    def markdown(self, folder: Path) -> str:
        scores = _scores([row for row in self.rows if row.system], self.test, folder)
        rows = []
        for row in self.rows:
            cells = {"System": row.label or f"`{row.system}`", **row.given}
            if row.system:
                cells |= {"Against": f"`{row.against}`" if row.against else "", **next(scores)}
            rows.append(cells)
        given = (heading for row in self.rows for heading in row.given)
        return as_markdown(list(dict.fromkeys(["System", *self.columns, *given])), rows)


def _scores(rows: Sequence[Row], test: str, folder: Path) -> Iterator[Cells]:
    """By the workflow's own procedure. The adjusted p allows for this table's comparisons."""
    config = read_json(folder / "results/experiment.json")["config"]
    experiment = ExperimentConfig(**config)
    scored = Plan(experiment).systems.scored
    # A system may stand in several rows, so rows go by their numbers, which no system's name is.
    pairs = {f"#{number}": (str(row.system), row.against) for number, row in enumerate(rows)}
    pairs |= {row.against: (row.against, None) for row in rows if row.against}
    systems = {
        key: scored(name).model_copy(update={"baseline": against})
        for key, (name, against) in pairs.items()
    }
    documents = {
        name: Path(f"results/text/test-{name}/documents.txt") for name in experiment.corpus.tests
    }
    with TemporaryDirectory() as scratch, chdir(folder):
        path = Path(scratch, "summary.tsv")
        write_summary(
            systems,
            documents,
            {},
            experiment.evaluation,
            experiment.seed,
            path,
            path.with_stem("unused"),
        )
        summary = read_table(path).query("test == @test").to_dict("records")
    for found in summary[: len(rows)]:
        yield {
            "Runs": str(found["runs"]),
            "BLEU": f"{found['bleu']:.2f}",
            "RIBES": f"{found['ribes']:.2f}",
            "BLEU gain": _change(found, "bleu", ""),
            "RIBES gain": _change(found, "ribes", "ribes_"),
        }


def _change(found: dict[Any, Any], metric: str, prefix: str) -> str:
    """In bold if it holds."""
    if pd.isna(change := found[f"{metric}_delta"]):
        return ""
    shown = f"**{change:+.2f}**" if found[f"{prefix}adjusted_p_value"] < LEVEL else f"{change:+.2f}"
    interval = f"{found[f'{prefix}delta_low']:.2f} to {found[f'{prefix}delta_high']:.2f}"
    return f"{shown} ({interval})".replace("-", "−")
