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
from reorderlab.evaluation.comparison import LEVEL

SIGNIFICANCE = LEVEL
WIDEST = 20
BLUE, GREY, ORANGE = "#1f5f9f", "#8a8a8a", "#c26a00"


def gains_plot(summary: pd.DataFrame) -> str:
    """A dot is filled if its gain is significant, given the number of comparisons."""
    rows = summary[summary.baseline.notna()].to_dict("records")
    figure, axes = new_figure(7.5, 0.9 + 0.28 * len(rows))
    labels = []
    for place, row in enumerate(rows):
        is_oracle = row["oracle"] == "yes"
        is_significant = row.get("adjusted_p_value", row["p_value"]) < SIGNIFICANCE
        color = ORANGE if is_oracle else BLUE if is_significant else GREY
        axes.plot([row["delta_low"], row["delta_high"]], [place, place], color=color)
        face = color if is_significant else "white"
        axes.plot(row["bleu_delta"], place, "o", color=color, markerfacecolor=face)
        has_one_test = summary.test.nunique() == 1
        labels.append(row["system"] if has_one_test else f"{row['system']} on {row['test']}")
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set_yticks(range(len(rows)), labels)
    axes.set_ylim(max(len(rows), 1) - 0.4, -0.6)
    axes.set_xlabel(
        f"gain in BLEU, with its 95% interval; filled if the adjusted p < {SIGNIFICANCE}"
    )
    axes.grid(axis="x", color="#eee")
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
