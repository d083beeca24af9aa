"""The further sections in the report of an experiment: its models, weights and steps."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from reorderlab.base.tsv import read_table
from reorderlab.base.usage import Usage
from reorderlab.evaluation.report import analysis_plots, sections
from reorderlab.evaluation.report.page import write_report
from reorderlab.evaluation.report.summary_text import ORACLE_MARK
from reorderlab.evaluation.study import Study


def write_experiment_report(
    studies: Sequence[Study], tables: Mapping[str, Path], usage: Iterable[Usage]
) -> None:
    """Write the report with its analyses. `tables` has each table by the name of its file."""
    marks = {name: name + ORACLE_MARK for name, s in studies[0].systems.items() if s.is_oracle}
    frames = {
        name: table.replace(
            {key: marks for key in ("system", "baseline") if key in table and marks}
        )
        for name, table in zip(tables, map(read_table, tables.values()), strict=True)
    }
    pairs, steps = frames["summary"].dropna(subset="baseline"), _steps(usage)
    baselines = dict(zip(pairs.system, pairs.baseline, strict=True))
    write_report(
        studies,
        tables["summary"].parent,
        "experiment.html",
        accuracy=sections.accuracy(frames["accuracy"]),
        types=sections.types(frames["types"]),
        label_pairs=sections.label_pairs(frames["label_pairs"]),
        firings=sections.firings(frames["firings"]),
        classifiers=sections.plain("", frames["models"]),
        widths=sections.widths(frames["widths"]),
        lengths=sections.lengths(frames["lengths"]),
        weights=sections.weights(frames["weights"]),
        steps=sections.plain("", steps.reset_index(), style=",.0f"),
        plots={
            "accuracy": analysis_plots.accuracy(frames["accuracy"], baselines),
            "types": analysis_plots.types(frames["types"]),
            "classifiers": analysis_plots.classifiers(frames["models"]),
            "widths": analysis_plots.widths(frames["widths"], baselines),
            "lengths": analysis_plots.lengths(frames["lengths"]),
            "steps": analysis_plots.steps(steps["CPU seconds"].astype(float)),
        },
    )


def _steps(usage: Iterable[Usage]) -> pd.DataFrame:
    jobs = pd.DataFrame(usage, columns=Usage._fields).groupby("rule")
    table = pd.DataFrame(
        {
            "jobs": jobs.size(),
            "seconds": jobs.seconds.sum(),
            "CPU seconds": jobs.cpu_seconds.sum(),
            "memory, MB": jobs.peak_mb.max(),
        }
    )
    return table.sort_values("seconds", ascending=False).rename_axis("step")
