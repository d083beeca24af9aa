"""The plots of gains and of widths, and what all plots share. Each is returned as SVG."""

import warnings
from base64 import b64encode
from collections.abc import Collection
from io import StringIO

import pandas as pd
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reorderlab.evaluation.analysis.outputs import REFERENCES
from reorderlab.evaluation.settings import LEVEL, prefix_of

WIDEST = 20
BLUE, GREY, ORANGE = "#1f5f9f", "#8a8a8a", "#c26a00"


def gains_plot(summary: pd.DataFrame) -> str:
    """A panel for each metric. A dot is filled if its gain holds."""
    rows = summary[summary.baseline.notna()].to_dict("records")
    names = {"order": "order", "ribes": "RIBES", "bleu": "BLEU"}
    metrics = [m for m in names if m == "bleu" or summary[f"{m}_delta"].notna().any()]
    figure = Figure((9, 1.1 + 0.28 * len(rows)), layout="constrained")
    for metric, axes in zip(
        metrics, figure.subplots(1, len(metrics), sharey=True, squeeze=False)[0], strict=True
    ):
        prefix = prefix_of(metric)
        for place, row in enumerate(rows):
            holds = row[f"{prefix}adjusted_p_value"] < LEVEL
            color = ORANGE if row["oracle"] == "yes" else BLUE if holds else GREY
            axes.plot(
                [row[f"{prefix}delta_low"], row[f"{prefix}delta_high"]], [place] * 2, color=color
            )
            face = color if holds else "white"
            axes.plot(row[f"{metric}_delta"], place, "o", color=color, markerfacecolor=face)
        axes.axvline(0, color="black", linewidth=0.8)
        axes.set(xlabel=f"gain in {names[metric]}", ylim=(max(len(rows), 1) - 0.4, -0.6))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="x", color="#eee")
    has_one_test = summary.test.nunique() == 1
    labels = [row["system"] + f" on {row['test']}" * (not has_one_test) for row in rows]
    figure.axes[0].set_yticks(range(len(rows)), labels, parse_math=False)
    figure.supxlabel("with 95% intervals; a dot is filled if the gain holds", fontsize="medium")
    return as_svg(figure)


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
    # Text stays text, so that the browser's fonts draw the scripts that Matplotlib's lack.
    svg, settings = StringIO(), rc_context({"svg.fonttype": "none", "svg.hashsalt": "reorderlab"})
    with settings, warnings.catch_warnings(action="ignore", category=UserWarning):
        figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()
