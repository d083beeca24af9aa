"""The plots of gains and of widths, and what all plots share."""

import warnings
from base64 import b64encode
from collections.abc import Collection, Sequence
from io import BytesIO

import pandas as pd
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reorderlab.evaluation.metrics.table import METRICS, Metric
from reorderlab.evaluation.report.summary_text import Row, by_test, holds, marked
from reorderlab.evaluation.settings import REFERENCES

WIDEST = 20
BLUE, GREY, ORANGE = "#1f5f9f", "#8a8a8a", "#c26a00"


def gains_plot(rows: Sequence[Row]) -> Figure:
    """A panel for each main metric's change from the baseline, and one for crossing."""
    rows = [row for own in by_test(rows).values() for row in own]
    tested = (metric for metric in METRICS if metric.shown == "everywhere" and metric.is_tested)
    keys = {m: m.name if m.is_amount else f"{m.name}_delta" for m in tested}
    metrics = [metric for metric, key in keys.items() if any(key in row for row in rows)]
    metrics.sort(key=lambda metric: metric.is_amount)
    count = max(len(metrics), 1)
    figure = Figure(
        (2.6 + 1.7 * count + (count == 1), 1.3 + 0.24 * len(rows)), layout="constrained"
    )
    panels = figure.subplots(1, count, sharey=True, squeeze=False)[0]
    for metric, axes in zip(metrics, panels, strict=False):
        (_draw_amounts if metric.is_amount else _draw_changes)(axes, rows, metric)
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#eee")
        axes.locator_params("x", nbins=4)
    has_one_test = len({row["test"] for row in rows}) == 1
    labels = [marked(row) + f" on {row['test']}" * (not has_one_test) for row in rows]
    panels[0].set_yticks(range(len(rows)), labels, parse_math=False)
    panels[0].set_ylim(len(rows) - 0.4, -0.6)
    figure.supxlabel("A dot is filled if its difference from the line holds.", fontsize="medium")
    return figure


def _draw_changes(axes: Axes, rows: Sequence[Row], metric: Metric) -> None:
    for place, row in enumerate(rows):
        if (change := row.get(f"{metric.name}_delta")) is not None:
            color = _draw_dot(axes, change, place, row, metric.prefix)
            if (low := row.get(f"{metric.prefix}delta_low")) is not None:
                axes.plot([low, row[f"{metric.prefix}delta_high"]], [place] * 2, color=color)
    axes.axvline(0, color="black", linewidth=0.8)
    better = "more" if metric.direction > 0 else "less"
    axes.set_xlabel(f"change in\n{metric.label}\n({better} is better)")


def _draw_amounts(axes: Axes, rows: Sequence[Row], metric: Metric) -> None:
    """Draw each system's amount beside a line for the reference's, or else the baseline's."""
    key = f"reference_{metric.name}"
    has_reference = any(key in row for row in rows)
    for place, row in enumerate(rows):
        if (own := row.get(metric.name)) is not None:
            _draw_dot(axes, own, place, row, f"{key}_" if has_reference else metric.prefix)
            other = row.get(key, own - row.get(f"{metric.name}_delta", 0))
            axes.plot([other] * 2, [place - 0.5, place + 0.5], color="black", linewidth=0.8)
    axes.set_xlabel(f"{metric.label}, beside\nthe {'reference' if has_reference else 'baseline'}")


def _draw_dot(axes: Axes, value: float, place: int, row: Row, prefix: str) -> str:
    color = ORANGE if row["oracle"] == "yes" else BLUE if holds(row, prefix) else GREY
    face = color if holds(row, prefix) else "white"
    axes.plot(value, place, "o", color=color, markerfacecolor=face, markersize=5, zorder=3)
    return color


def widths_plot(test: str, widths: pd.DataFrame, systems: Collection[str]) -> str:
    figure, axes = new_figure(9, 2.8)
    places = range(2, min(int(widths.width.max()), WIDEST) + 1)
    for system in widths.system.unique():
        of_system = widths[widths.system == system]
        counts = (
            of_system["count"]
            .groupby(of_system.width.clip(upper=WIDEST))
            .sum()
            .reindex(places)
            .fillna(0)
        )
        if system == REFERENCES:
            axes.bar(places, counts, color="#cfd8e0", label=f" {system}")
        elif system in systems:
            # A legend leaves out names that start with an underscore.
            axes.plot(places, counts, ".-", label=f" {system}")
    axes.set_xticks(places, [f"{place}+" if place == WIDEST else str(place) for place in places])
    axes.set(xlabel="width in source words", ylabel=f"reorderings in {test}")
    if axes.get_legend_handles_labels()[0]:
        figure.legend(frameon=False, loc="outside right upper")
    return as_svg(figure)


def as_data_url(svg: str) -> str:
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"


def new_figure(width: float, height: float) -> tuple[Figure, Axes]:
    figure = Figure((width, height), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def as_svg(figure: Figure) -> str:
    return _saved(figure, "svg", "Date").decode()


def as_pdf(figure: Figure) -> bytes:
    return _saved(figure, "pdf", "CreationDate")


def _saved(figure: Figure, kind: str, date: str) -> bytes:
    # Text stays text, so that a browser's fonts draw the scripts that Matplotlib's lack.
    # Publishers refuse Matplotlib's usual Type 3 fonts.
    settings = rc_context(
        {"svg.fonttype": "none", "svg.hashsalt": "reorderlab", "pdf.fonttype": 42}
    )
    with settings, warnings.catch_warnings(action="ignore", category=UserWarning):
        figure.savefig(file := BytesIO(), format=kind, metadata={date: None, "Creator": None})
    figure.set_layout_engine("none")  # the layout now stands, and takes longer than the drawing
    return file.getvalue()
