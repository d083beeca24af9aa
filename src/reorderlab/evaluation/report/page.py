"""results/report.html, and the main table and plot as files of their own."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import pandas as pd

from reorderlab.base.files import read_json_lines, stored_lines, write_lines
from reorderlab.base.settings import Section
from reorderlab.base.tsv import read_table
from reorderlab.base.usage import Usage
from reorderlab.evaluation.analysis.outputs import Outputs
from reorderlab.evaluation.report import analysis_plots, sections
from reorderlab.evaluation.report.examples import Example, effects, extremes
from reorderlab.evaluation.report.plots import SIGNIFICANCE, as_data_url, gains_plot
from reorderlab.evaluation.report.templating import render
from reorderlab.evaluation.report.verdict import verdicts
from reorderlab.evaluation.settings import ScoredSystem
from reorderlab.evaluation.statistics import read_statistics
from reorderlab.evaluation.summary_text import (
    HEADINGS,
    ORACLE_MARK,
    OTHER_HEADINGS,
    other_metric_rows,
    summary_rows,
    summary_text,
)
from reorderlab.text.escaping import unescape
from reorderlab.text.sentence import Sentence, read_sentences


class ReportFiles(Section):
    page: Path
    plot: Path
    markdown: Path
    latex: Path


def write_report(
    tables: Mapping[str, Path],
    tests: Mapping[str, Outputs],
    systems: Mapping[str, ScoredSystem],
    usage: Iterable[Usage],
    languages: tuple[str, str],
    files: ReportFiles,
) -> None:
    """`tables` has `summary`, `models` and each analysis, by the name of its file."""
    frames = {name: read_table(path) for name, path in tables.items()}
    summary = frames["summary"].copy()
    marks = {name: name + ORACLE_MARK for name in summary.system[summary.oracle == "yes"]}
    for frame in frames.values():
        for column in {"system", "baseline"} & set(frame.columns):
            frame[column] = frame[column].replace(marks)

    marked, plot = frames["summary"], gains_plot(frames["summary"])
    compared = marked.dropna(subset="baseline")
    baselines = dict(zip(compared.system, compared.baseline, strict=True))
    steps = _steps(usage)
    page = render(
        "report.html",
        title=f"Word order, from {languages[0]} to {languages[1]}",
        language=languages[1],
        verdicts=list(verdicts(summary)),
        summary=sections.Table("", HEADINGS, summary_rows(tables["summary"])),
        others=sections.Table("", OTHER_HEADINGS, other_metric_rows(tables["summary"])),
        significant=set(summary.index[summary.adjusted_p_value < SIGNIFICANCE]),
        level=SIGNIFICANCE,
        has_oracles=bool(marks),
        gains=as_data_url(plot) if summary.baseline.notna().any() else None,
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
        as_data_url=as_data_url,
        examples=dict(_examples(summary, marks, tests, systems, languages)),
    )
    write_lines(files.page, [page])
    write_lines(files.plot, plot.splitlines())
    write_lines(files.markdown, [summary_text(tables["summary"], "pipe")])
    write_lines(files.latex, [summary_text(tables["summary"], "latex_booktabs")])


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


def _examples(
    summary: pd.DataFrame,
    marks: Mapping[str, str],
    tests: Mapping[str, Outputs],
    systems: Mapping[str, ScoredSystem],
    languages: tuple[str, str],
) -> Iterator[tuple[str, list[Example]]]:
    for test, shown in tests.items():
        sentences, references = _sentences(shown), list(read_json_lines(shown.plain_references))
        compared = summary[(summary.test == test) & summary.baseline.notna()]
        for pair in zip(compared.system, compared.baseline, strict=True):
            gains = effects(*(read_statistics(systems[name].measurements[test]) for name in pair))
            aligned = {marks.get(name, name): shown.systems[name] for name in reversed(pair)}
            title = f"{' against '.join(reversed(aligned))}, on {test}"
            yield title, list(extremes(gains, sentences, references, aligned, languages))


def _sentences(outputs: Outputs) -> list[Sentence]:
    if outputs.parses:
        return list(read_sentences(outputs.parses))
    return [Sentence.unparsed(unescape(line).split()) for line in stored_lines(outputs.source)]
