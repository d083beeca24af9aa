"""Sorting systems into clusters that a test set can tell apart, as WMT does."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import product
from typing import Any

import pandas as pd

from reorderlab.evaluation.metrics.table import METRICS, Metric
from reorderlab.evaluation.settings import LEVEL
from reorderlab.evaluation.study import Scope, Study

Row = Mapping[Any, Any]


def leading_metric(rows: Sequence[Row]) -> Metric | None:
    """The first tested metric that has figures, and says which of two systems is better."""
    candidates = (metric for metric in METRICS if metric.is_tested and metric.direction)
    return next((m for m in candidates if any(pd.notna(row.get(m.name)) for row in rows)), None)


def clusters(study: Study, rows: Sequence[Row], scope: Scope) -> dict[str, int]:
    """Each system's cluster, from 1. One ends where all systems above beat all those below.

    Every one of those tests must pass, so their number needs no allowance.
    """
    if not (metric := leading_metric(rows)):
        return {}
    garbled = study.seldom_judged(scope.group)
    sound = (r for r in rows if r["oracle"] == r["failed_checks"] == "no" and metric.name in r)
    ranked = [row for row in sound if row["system"] not in garbled]
    names = [r["system"] for r in sorted(ranked, key=lambda r: -metric.direction * r[metric.name])]

    @cache
    def beats(upper: str, lower: str) -> bool:
        found = not study.needs_more_runs(upper, lower) and study.compare(
            metric, upper, lower, scope
        )
        return bool(found and found.p_value < LEVEL and found.gain * metric.direction > 0)

    ranks, rank = {}, 0
    for place, name in enumerate(names):
        rank += all(beats(*pair) for pair in product(names[:place][::-1], names[place:]))
        ranks[name] = rank
    return ranks
