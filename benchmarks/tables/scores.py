"""Tables of systems' scores and gains."""

from collections.abc import Iterator, Sequence
from contextlib import chdir
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import Field

from benchmarks.tables.markdown import Cells, as_markdown
from benchmarks.tables.result_files import ExperimentTable, NotRunError
from reorderlab.base.files import read_json
from reorderlab.base.settings import Section
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.evaluation.report.summary_text import holds, rows_of
from reorderlab.evaluation.tables.summary import summary_table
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

    def markdown(self, runs: Path) -> str:
        measured = [row for row in self.rows if row.system]
        scores = figures_of(measured, self.test, runs / self.experiment)
        rows = []
        for row in self.rows:
            cells = {"System": row.label or f"`{row.system}`", **row.given}
            if row.system:
                cells |= {"Against": f"`{row.against}`" if row.against else "", **next(scores)}
            rows.append(cells)
        given = (heading for row in self.rows for heading in row.given)
        return as_markdown(list(dict.fromkeys(["System", *self.columns, *given])), rows)


def stored_config(folder: Path) -> ExperimentConfig:
    return ExperimentConfig(**read_json(folder / "results/experiment.json")["config"])


def figures_of(rows: Sequence[Row], test: str, folder: Path) -> Iterator[Cells]:
    """Each row's figures, by the workflow's own procedure.

    The adjusted p allows for this table's comparisons, and for the experiment's others.
    """
    experiment = stored_config(folder)
    if absent := {str(row.system) for row in rows} - experiment.systems.keys():
        raise NotRunError(f"{folder} has not run `{min(absent)}`")
    with chdir(folder):
        study = Plan(experiment).study(test).load()
    shown = [(str(row.system), row.against) for row in rows]
    pairs = [
        *shown,
        *((n, s.baseline) for n, s in study.systems.items() if (n, s.baseline) not in shown),
    ]
    # A system may stand in several rows, so rows go by their numbers, which no system's name is.
    systems = {
        f"#{n}": study.systems[name]._replace(baseline=b) for n, (name, b) in enumerate(pairs)
    }
    systems |= {name: system._replace(baseline=None) for name, system in study.systems.items()}
    samples, seed = experiment.evaluation.samples, experiment.seed
    summary = rows_of(summary_table([replace(study, systems=systems, samples=samples, seed=seed)]))
    for found in summary[: len(rows)]:
        yield {
            "Runs": str(found["runs"]),
            "BLEU": f"{found['bleu']:.2f}",
            "RIBES": f"{found['ribes']:.2f}",
            "BLEU gain": _change(found, "bleu", ""),
            "RIBES gain": _change(found, "ribes", "ribes_"),
            "Order errors": f"{found['order_errors']:.2f}" if "order_errors" in found else "",
            "Change in order errors": _change(found, "order_errors", "order_errors_"),
        }


def _change(found: dict[Any, Any], metric: str, prefix: str) -> str:
    """A gain with its interval, in bold if it holds."""
    if (change := found.get(f"{metric}_delta")) is None:
        return ""
    shown = f"**{change:+.2f}**" if holds(found, prefix) else f"{change:+.2f}"
    ends = [found[key] for end in ("low", "high") if (key := f"{prefix}delta_{end}") in found]
    return (shown + (" ({:.2f} to {:.2f})".format(*ends) if ends else "")).replace("-", "−")
