"""The analyses as plots, with a row for each system."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib import color_sequences
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reorderlab.evaluation.report.plots import BLUE, GREY, as_svg, new_figure, widths_plot
from reorderlab.evaluation.report.sections import groups, length_names, pivoted
from reorderlab.evaluation.settings import REFERENCES

# More lines than this cannot be told apart.
MOST_COMPARED = 5
# Colours are faint below these differences, so that noise does not look like a finding.
FULL_COLOUR_ACCURACY, FULL_COLOUR_BLEU = 5, 2
LONGEST_STEPS = 12

Baselines = Mapping[str, str]
"""The baseline of each system that has one."""


class Plot(NamedTuple):
    title: str
    svg: str


def accuracy(table: pd.DataFrame, baselines: Baselines) -> Iterator[Plot]:
    for test, rows in groups(table, "test"):
        shares = pivoted(rows.system, rows.model + "\n" + rows.part, rows.accuracy)
        of_baselines = shares.reindex([baselines.get(system) for system in shares.index])
        changes = shares - of_baselines.to_numpy()
        labels = shares.map("{:.1f}".format, na_action="ignore")
        yield Plot(test, _heat_map(changes, labels, FULL_COLOUR_ACCURACY, "points"))


def lengths(table: pd.DataFrame) -> Iterator[Plot]:
    for test, rows in groups(table.dropna(subset="bleu_delta"), "test"):
        names = [name.replace(" (", "\n(") for name in length_names(rows)]
        gains = pivoted(rows.system, names, rows.bleu_delta)
        yield Plot(test, _heat_map(gains, gains.map("{:+.2f}".format), FULL_COLOUR_BLEU, "BLEU"))


def types(table: pd.DataFrame) -> Iterator[Plot]:
    for title, rows in groups(table, "test", "model", "part"):
        shares = pivoted(rows.system, rows["type"], rows.share).fillna(0)
        figure, axes = _row_for_each(shares.index, least_rows=len(shares.columns))
        starts = shares.cumsum(axis="columns") - shares
        axes.set_prop_cycle(color=color_sequences["tab10" if shares.shape[1] <= 10 else "tab20"])
        for kind in shares:
            axes.barh(range(len(shares)), shares[kind], left=starts[kind], label=f" {kind}")
        axes.set(xlim=(0, 100), xlabel="share of the examples, %")
        figure.legend(frameon=False, loc="outside right upper")
        yield Plot(title, as_svg(figure))


def classifiers(table: pd.DataFrame) -> str:
    figure, axes = _row_for_each(pd.Index(table.model + " " + table.part), least_rows=2)
    places = range(len(table))
    axes.hlines(places, table.majority, table.accuracy, color=GREY)
    axes.plot(
        table.majority,
        places,
        "|",
        markersize=14,
        color="black",
        label="always the commonest label",
    )
    axes.plot(table.accuracy, places, "o", color=BLUE, label="the classifier")
    axes.set(xlim=(-1, 101), xlabel="accuracy, %")
    figure.legend(frameon=False, loc="outside right upper")
    return as_svg(figure)


def widths(table: pd.DataFrame, baselines: Baselines) -> Iterator[Plot]:
    for test, rows in groups(table, "test"):
        for systems in comparison_groups(list(rows.system.unique()), baselines):
            yield Plot(f"{test} · {', '.join(systems)}", widths_plot(test, rows, systems))


def comparison_groups(systems: list[str], baselines: Baselines) -> Iterator[list[str]]:
    """Each baseline with those that are compared with it, and then the systems that are left."""
    for baseline in dict.fromkeys(baselines.values()):
        compared = [system for system in systems if baselines.get(system) == baseline]
        for start in range(0, len(compared), MOST_COMPARED):
            yield [baseline, *compared[start : start + MOST_COMPARED]]
    paired = {REFERENCES, *baselines, *baselines.values()}
    alone = [system for system in systems if system not in paired]
    for start in range(0, len(alone), MOST_COMPARED):
        yield alone[start : start + MOST_COMPARED]


def steps(cpu_seconds: "pd.Series[float]") -> str:
    longest = cpu_seconds.nlargest(LONGEST_STEPS)
    figure, axes = _row_for_each(longest.index)
    axes.barh(range(len(longest)), longest / 60, color=BLUE)
    axes.set_xlabel("minutes of processor time")
    return as_svg(figure)


def _heat_map(changes: pd.DataFrame, labels: pd.DataFrame, least_range: float, unit: str) -> str:
    figure, axes = _row_for_each(changes.index, least_rows=5)
    figure.set_figwidth(4 + 1.15 * len(changes.columns))
    values = changes.to_numpy(float)
    limit = max(least_range, np.abs(np.nan_to_num(values)).max())
    edges = [np.arange(size + 1) - 0.5 for size in reversed(values.shape)]
    # Only the palette's lighter part is used, on which black text can be read.
    cells = axes.pcolormesh(*edges, values, cmap="RdBu", vmin=-1.6 * limit, vmax=1.6 * limit)
    for (row, column), label in np.ndenumerate(labels.fillna("").to_numpy()):
        axes.text(column, row, label, ha="center", va="center")
    axes.set_xticks(range(len(changes.columns)), changes.columns, fontsize="small")
    axes.xaxis.tick_top()
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    figure.colorbar(cells, label=f"gain in {unit}").ax.set_ylim(-limit, limit)
    return as_svg(figure)


def _row_for_each(names: pd.Index, least_rows: int = 1) -> tuple[Figure, Axes]:
    """A figure with a row for each name. `least_rows` leaves room for a legend."""
    figure, axes = new_figure(9, 0.7 + 0.26 * max(len(names), least_rows))
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(max(len(names), 1) - 0.5, -0.5)
    return figure, axes
