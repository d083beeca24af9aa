"""The report's opening: what `summary.tsv` shows, in plain sentences."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from reorderlab.evaluation.settings import LEVEL, prefix_of
from reorderlab.evaluation.summary_text import cautions

# Each metric's name, and the sign of a change for the better.
_METRICS = {"order": ("order", 1), "ribes": ("RIBES", 1), "bleu": ("BLEU", 1), "ter": ("TER", -1)}
# Beyond this difference, the brevity penalty alone can move a BLEU of 30 by more than half a point.
_NOTABLE_LENGTH_DIFFERENCE = 0.02
_HIGHEST_BLEU = 100
_MOST_ITEMS_IN_A_SENTENCE = 3

Row = dict[Any, Any]


def verdicts(summary: pd.DataFrame, constructions: pd.DataFrame) -> Iterator[str]:
    """A paragraph at a time, whose further lines are the items of a list.

    Oracles are no systems, and are left out.
    """
    compared = summary[summary.baseline.notna() & (summary.oracle != "yes")]
    if compared.empty:
        yield "No system is compared. Give one a `baseline`, or give `compare` a second output."
    for test, of_test in summary.groupby("test", sort=False):
        systems = {row["system"]: row for row in of_test.to_dict("records")}
        rows = compared[compared.test == test].to_dict("records")
        judged = [row for row in rows if row["needs_more_runs"] == "no"]
        if rows and of_test.bleu.notna().any():
            yield from _changes(str(test), judged)
            yield from _constructions(judged, constructions)
            yield from _below_source_order(judged)
            yield from _sensitivity(judged)
            yield from _single_outputs(judged, systems)
            yield from _lengths(rows, systems)
        yield from _literalness(judged, systems)
    yield from cautions(summary.astype(str).to_dict("records"))


def main_constructions(constructions: pd.DataFrame, row: Row) -> list[Row]:
    """For a row of the summary, the relations that change most, by the pairs at stake.

    Each holds by itself, or is part of a change in order that holds as a whole.
    """
    own = constructions[
        (constructions.system == row["system"]) & (constructions.test == row["test"])
    ]
    whole = row["order_delta"] if row["order_adjusted_p_value"] < LEVEL else 0
    changed = own[(own.adjusted_p_value < LEVEL) | (own.order_delta * whole > 0)].to_dict("records")
    relations = [found for found in changed if found["construction"].endswith(")")] or changed
    relations.sort(
        key=lambda r: (r["adjusted_p_value"] >= LEVEL, -abs(r["order_delta"]) * r["examples"])
    )
    return relations[:_MOST_ITEMS_IN_A_SENTENCE]


def _constructions(rows: Sequence[Row], constructions: pd.DataFrame) -> Iterator[str]:
    for row in rows:
        changes = [
            f"{found['construction']}, by {found['order_delta']:+.1f}"
            + (", which holds by itself" if found["adjusted_p_value"] < LEVEL else "")
            for found in main_constructions(constructions, row)
        ]
        if changes:
            yield _listed(f"For {_pair(row)}, order changes most in", changes)


def _below_source_order(rows: Sequence[Row]) -> Iterator[str]:
    gaining = (r for r in rows if r["order_delta"] > 0 and r["order_adjusted_p_value"] < LEVEL)
    if names := [row["system"] for row in gaining if row["order"] <= row["source_order"]]:
        opening = "These do not beat the source's own order, so may gain just by moving less"
        yield _listed(opening, names)


def _literalness(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    """Beside the reference, or else beside the baseline."""
    has_reference = any(pd.notna(row["reference_crossing"]) for row in systems.values())
    prefix, other = ("reference_", "the reference") if has_reference else ("", "their baseline")
    groups: dict[str, list[str]] = {}
    for row in systems.values() if has_reference else rows:
        if row[f"{prefix}crossing_adjusted_p_value"] < LEVEL:
            theirs = (
                row["reference_crossing"] if has_reference else systems[row["baseline"]]["crossing"]
            )
            item = f"{row['system']} ({row['crossing']:.1f} against {theirs:.1f})"
            groups.setdefault("less" if row["crossing"] < theirs else "more", []).append(item)
    for direction, items in groups.items():
        opening = f"By the percentage of crossing links, these reorder {direction} than {other}"
        yield _listed(opening, items)


def _findings(row: Row) -> dict[str, list[str]]:
    """A comparison's changes, by whether they are a `gain`, a `loss` or `doubtful`."""
    findings: dict[str, list[str]] = {}
    for metric, (name, sign) in _METRICS.items():
        delta, prefix = row[f"{metric}_delta"], prefix_of(metric)
        if row[f"{prefix}p_value"] < LEVEL:
            direction = "gain" if sign * delta > 0 else "loss"
            kind = direction if row[f"{prefix}adjusted_p_value"] < LEVEL else "doubtful"
            findings.setdefault(kind, []).append(f"{delta:+.2f} {name}")
    return findings


def _changes(test: str, rows: Sequence[Row]) -> Iterator[str]:
    judged = [(row, _findings(row)) for row in rows]
    gains, losses, doubtful = (
        [f"{_pair(row)} ({', '.join(found[kind])})" for row, found in judged if kind in found]
        for kind in ("gain", "loss", "doubtful")
    )
    if gains:
        yield _listed(f"On {test}, these gains hold", gains)
    else:
        yield f"On {test}, no gain holds."
    if losses:
        yield _listed("These losses hold", losses)
    if doubtful:
        yield _listed(
            f"These differences have p < {LEVEL}, but among so many comparisons they may be luck",
            doubtful,
        )
    yield from _alike([row for row, found in judged if not found])


def _alike(rows: Sequence[Row]) -> Iterator[str]:
    by_baseline: dict[str, list[str]] = {}
    for row in rows:
        by_baseline.setdefault(row["baseline"], []).append(row["system"])
    opening = "Whatever the metric, this test set cannot tell"
    for baseline, names in by_baseline.items():
        if len(names) == 1:
            yield f"{opening} {names[0]} from {baseline}."
        else:
            yield f"{opening} any of these from {baseline}: {', '.join(names)}."


def _listed(opening: str, items: Sequence[str]) -> str:
    if len(items) > _MOST_ITEMS_IN_A_SENTENCE:
        return "\n".join([f"{opening}:", *items])
    return f"{opening}: {'; '.join(items)}."


def _sensitivity(rows: Sequence[Row]) -> Iterator[str]:
    sizes = [row["detectable_gain"] for row in rows if 0 < row["detectable_gain"] < _HIGHEST_BLEU]
    if hopeless := [_pair(row) for row in rows if row["detectable_gain"] >= _HIGHEST_BLEU]:
        yield _listed("Here too few runs or sentences differ to show any gain", hopeless)
    if sizes:
        ends = " to ".join(dict.fromkeys(f"{size:.2f}" for size in (min(sizes), max(sizes))))
        yield (
            f"With these sentences and runs, a true gain must be about {ends} BLEU to reach "
            f"p < {LEVEL} four times in five. A smaller gain may be real and still not show."
        )


def _single_outputs(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    names = [
        _pair(row)
        for row in rows
        if row["distinct_runs"] == systems[row["baseline"]]["distinct_runs"] == 1
    ]
    opening = (
        "With one distinct output on each side, a verdict is about those outputs, not about the "
        "methods that made them. This concerns"
    )
    if len(names) == len(rows) > 0:
        yield f"{opening} every comparison."
    elif names:
        yield _listed(opening, names)


def _lengths(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    for row in rows:
        ratio, of_baseline = row["length_ratio"], systems[row["baseline"]]["length_ratio"]
        if abs(ratio - of_baseline) > _NOTABLE_LENGTH_DIFFERENCE:
            yield (
                f"The output of {row['system']} is {ratio:.0%} as long as the references, and that "
                f"of {row['baseline']} {of_baseline:.0%}. Length, not word order, may explain part "
                "of their difference in BLEU."
            )


def _pair(row: Row) -> str:
    return f"{row['system']} against {row['baseline']}"
