"""What the tables show, in plain sentences: a short answer, and the whole verdict."""

from collections.abc import Iterator, Sequence

from reorderlab.evaluation.metrics.table import METRICS, Metric
from reorderlab.evaluation.order.constructions import NEARBY_WORDS, OTHER
from reorderlab.evaluation.report.summary_text import Row, by_test, holds, marked
from reorderlab.evaluation.settings import LEVEL
from reorderlab.evaluation.tables.ranking import leading_metric

_JUDGING = [metric for metric in METRICS if metric.is_tested and metric.direction]
# Beyond this difference, the brevity penalty alone can move a BLEU of 30 by more than half a point.
_NOTABLE_LENGTH_DIFFERENCE = 0.02
_MOST_ITEMS_IN_A_SENTENCE = 3


def answer(rows: Sequence[Row]) -> str:
    """Three sentences on one test set: what holds, who leads, and how much is reordered."""
    real = [row for row in rows if row["oracle"] == "no"]
    if not (metric := leading_metric(rows)):
        needs = "With no reference, this shows how much each system reorders, not how well."
        return " ".join([needs, *_range_of_crossing(real), *_short_literalness(real)])
    sentences = [_short_changes(real, metric), *_ranking(real, metric), *_short_literalness(real)]
    return " ".join(sentences)


def verdicts(summary: Sequence[Row], constructions: Sequence[Row]) -> Iterator[str]:
    """A paragraph at a time, whose further lines are the items of a list.

    Oracles are no systems, and are left out.
    """
    if not any("baseline" in row for row in summary):
        yield "No system is compared. Give one a `baseline`, or give `compare` a second output."
    for test, rows in by_test(summary).items():
        real = [row for row in rows if row["oracle"] == "no"]
        judged, systems = _judged(real), {row["system"]: row for row in rows}
        if judged and (metric := leading_metric(real)):
            yield from _changes(test, judged)
            yield from _ranking(real, metric) if len(real) > 2 else ()
            yield from _constructions(judged, constructions)
            yield from _sensitivity(judged)
            yield from _single_outputs(judged, systems)
            yield from _lengths(judged, systems)
        for opening, group in _literalness(real).items():
            items = [f"{row['system']} ({row['crossing']:.1f} against {x:.1f})" for row, x in group]
            yield _listed(f"By the percentage of crossing links, these reorder {opening}", items)


def _judged(rows: Sequence[Row]) -> list[Row]:
    """The rows whose comparison with their baseline gets a verdict."""
    sound = {row["system"] for row in rows if row["failed_checks"] == "no"}
    return [
        r
        for r in rows
        if {r["system"], r.get("baseline")} <= sound and r["needs_more_runs"] == "no"
    ]


def _short_changes(rows: Sequence[Row], metric: Metric) -> str:
    if not (judged := _judged(rows)):
        return "No comparison with a baseline gets a verdict."
    baselines = {row["baseline"] for row in judged}
    others = baselines.pop() if len(baselines) == 1 else "the baseline"
    held = [row for row in judged if holds(row, metric.prefix)]
    clauses = [
        f"{_subject(group, 'scores', 'score', len(judged))} {word} than {others}"
        for word, sign in (("better", 1), ("worse", -1))
        if (group := [r for r in held if sign * metric.direction * r[f"{metric.name}_delta"] > 0])
    ]
    return f"By {metric.label}, {', and '.join(clauses) or f'no difference from {others} holds'}."


def _ranking(rows: Sequence[Row], metric: Metric) -> Iterator[str]:
    ranked = sorted(
        (r for r in rows if "rank" in r), key=lambda r: -metric.direction * r[metric.name]
    )
    if len(ranked) < 2:
        return
    ends = [f"{row[metric.name]:.2f} for {row['system']}" for row in (ranked[0], ranked[-1])]
    count, leaders = ranked[-1]["rank"], [row for row in ranked if row["rank"] == 1]
    clusters = f", in {count} clusters, of which the best has {_names(leaders, len(ranked))}"
    if count == 1:
        clusters = ", and no gap between them is wide enough for a ranking"
    figures = f"The figures for {metric.label} run from {' to '.join(ends)}"
    yield f"{figures}{clusters * (len(rows) > 2)}."


def _range_of_crossing(rows: Sequence[Row]) -> Iterator[str]:
    if linked := sorted((row for row in rows if "crossing" in row), key=lambda r: r["crossing"]):
        ends = dict.fromkeys(
            f"{r['crossing']:.1f}% for {r['system']}" for r in (linked[0], linked[-1])
        )
        yield f"The share of crossing links is {' to '.join(ends)}."


def _short_literalness(rows: Sequence[Row]) -> Iterator[str]:
    clauses = [
        f"{_subject([row for row, _ in group], 'reorders', 'reorder', len(rows))} {opening}"
        for opening, group in _literalness(rows).items()
    ]
    if any("reference_crossing" in row or "crossing_delta" in row for row in rows):
        yield f"By crossing links, {', and '.join(clauses) or 'no difference in reordering holds'}."


def _literalness(rows: Sequence[Row]) -> dict[str, list[tuple[Row, float]]]:
    """The systems that reorder less, or more, than the reference or else than their baseline."""
    groups: dict[str, list[tuple[Row, float]]] = {}
    for row in rows:
        if holds(row, "reference_crossing_"):
            other, theirs = "the reference", row["reference_crossing"]
        elif "reference_crossing" not in row and holds(row, "crossing_"):
            other, theirs = "the baseline", row["crossing"] - row["crossing_delta"]
        else:
            continue
        direction = "less" if row["crossing"] < theirs else "more"
        groups.setdefault(f"{direction} than {other}", []).append((row, theirs))
    return groups


def _constructions(rows: Sequence[Row], constructions: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        changes = [
            f"{found['construction']} ({found[f'{metric.name}_delta']:+.1f} {metric.label})"
            for metric in _JUDGING
            for found in constructions
            if (found["system"], found["test"]) == (row["system"], row["test"])
            and found["construction"] not in (OTHER, NEARBY_WORDS)
            and metric.by_construction
            and holds(found, "" if metric.name == "order" else metric.prefix)
        ]
        if changes:
            yield _listed(f"For {_pair(row)}, the change holds in", changes)


def _findings(row: Row) -> dict[str, list[str]]:
    """A comparison's changes, by whether they are a `gain`, a `loss` or `doubtful`."""
    findings: dict[str, list[str]] = {}
    for metric in _JUDGING:
        if row.get(f"{metric.prefix}p_value", 1) < LEVEL:
            delta = row[f"{metric.name}_delta"]
            direction = "gain" if metric.direction * delta > 0 else "loss"
            kind = direction if holds(row, metric.prefix) else "doubtful"
            findings.setdefault(kind, []).append(f"{delta:+.2f} {metric.label}")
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


def _sensitivity(rows: Sequence[Row]) -> Iterator[str]:
    if hopeless := [_pair(r) for r in rows if "bleu" in r and "detectable_gain" not in r]:
        yield _listed("Here too few runs or sentences differ to show any gain in BLEU", hopeless)
    if sizes := [row["detectable_gain"] for row in rows if row.get("detectable_gain")]:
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
    if len(names) == len(rows):
        yield f"{opening} every comparison."
    elif names:
        yield _listed(opening, names)


def _lengths(rows: Sequence[Row], systems: dict[str, Row]) -> Iterator[str]:
    ratios = ((r, *(x.get("length_ratio", 1) for x in (r, systems[r["baseline"]]))) for r in rows)
    items = [
        f"{_pair(row)} ({ours:.0%} and {theirs:.0%} of the references' length)"
        for row, ours, theirs in ratios
        if abs(ours - theirs) > _NOTABLE_LENGTH_DIFFERENCE
    ]
    if items:
        yield _listed(
            "Length, not word order, may explain part of the difference in BLEU for", items
        )


def _listed(opening: str, items: Sequence[str]) -> str:
    if len(items) > _MOST_ITEMS_IN_A_SENTENCE:
        return "\n".join([f"{opening}:", *items])
    return f"{opening}: {'; '.join(items)}."


def _names(rows: Sequence[Row], total: int) -> str:
    if len(rows) > _MOST_ITEMS_IN_A_SENTENCE:
        return f"all {total} systems" if len(rows) == total else f"{len(rows)} of {total} systems"
    *others, last = map(marked, rows)
    return f"{', '.join(others)} and {last}" if others else last


def _subject(rows: Sequence[Row], singular: str, plural: str, total: int) -> str:
    return f"{_names(rows, total)} {plural if len(rows) > 1 else singular}"


def _pair(row: Row) -> str:
    return f"{row['system']} against {row['baseline']}"
