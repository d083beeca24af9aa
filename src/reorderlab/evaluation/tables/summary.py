"""The tables of figures and their tests: for a whole test set, by group, and by construction."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.base.tsv import as_text_cell
from reorderlab.evaluation.comparison import SMALLEST_P_VALUE, holm
from reorderlab.evaluation.metrics.table import METRICS, Metric, metric_named
from reorderlab.evaluation.order_errors.finder import classifier_signature
from reorderlab.evaluation.resampling import blocks, scored_lines
from reorderlab.evaluation.settings import REFERENCES
from reorderlab.evaluation.statistics import Statistics, length_ratio
from reorderlab.evaluation.study import WHOLE, Scope, Study
from reorderlab.evaluation.tables.ranking import clusters

Row = dict[str, Any]

_BY_CONSTRUCTION = [metric for metric in METRICS if metric.by_construction]


def _columns_of(metrics: Sequence[Metric]) -> Iterator[str]:
    for metric in metrics:
        yield metric.name
        if metric.is_tested:
            yield f"{metric.name}_delta"
            tested = ("p_value", "adjusted_p_value", "delta_low", "delta_high")
            yield from (metric.prefix + column for column in tested)
        if metric.is_amount:
            endings = ("", "_p_value", "_adjusted_p_value") if metric.is_tested else ("",)
            yield from (f"reference_{metric.name}{ending}" for ending in endings)


SUMMARY_COLUMNS = [
    *dict.fromkeys(["system", "test", "baseline", "bleu", "bleu_delta", "p_value", "rank"])
    | dict.fromkeys(_columns_of(METRICS)),
    *["order_examples", "source_order", "length_ratio", "lines", "documents"],
    *["bootstrap_p_value", "detectable_gain", "s_sel", "s_test"],
    *["runs", "distinct_runs", "unconverged_runs", "needs_more_runs", "failed_checks", "oracle"],
    *["bleu_signature", "order_signature", "order_errors_signature"],
]


def summary_table(studies: Sequence[Study]) -> pd.DataFrame:
    rows = [row for study in studies for row in _summary_rows(study, WHOLE)]
    return _with_adjusted(pd.DataFrame(rows, columns=SUMMARY_COLUMNS))


def groups_table(studies: Sequence[Study]) -> pd.DataFrame:
    rows = [
        row | {"group": as_text_cell(group)}
        for study in studies
        for group in study.groups
        for row in _summary_rows(study, Scope(group))
    ]
    return _with_adjusted(pd.DataFrame(rows, columns=["system", "group", *SUMMARY_COLUMNS[1:]]))


def constructions_table(studies: Sequence[Study]) -> pd.DataFrame:
    """The figures of order for each construction, distance and sentence length.

    Only constructions are tested, since each further test weakens the others.
    """
    rows = [
        _figures(study, name, _BY_CONSTRUCTION, Scope(None, construction))
        | {"construction": construction}
        for study in studies
        for name, runs in study.runs.items()
        if name in study.systems and runs[0].linked.links is not None
        for construction in (*study.source.constructions, *study.source.sizes)
    ]
    first = ["system", "construction", "order_examples"]
    columns = [*first, *_columns_of(sorted(_BY_CONSTRUCTION, key=lambda m: m.name != "order"))]
    table = pd.DataFrame(
        rows, columns=[*columns, "source_order", "baseline", "test", "needs_more_runs"]
    )
    # Here the columns without a prefix are those of `order`, as they are BLEU's in the summary.
    short = {name: name.removeprefix("order_") for name in table.columns if "errors" not in name}
    del short["order_delta"]
    return _with_adjusted(table).drop(columns="needs_more_runs").rename(columns=short)


def _summary_rows(study: Study, scope: Scope) -> list[Row]:
    rows = []
    signature = f"links:{study.aligner}|parser:{study.source.parser}"
    lines = slice(None) if scope.group is None else study.groups[scope.group]
    is_scored = np.array([any(texts or [True]) for texts in study.test.references])[lines]
    documents = study.resampling(scope).named_units(is_scored)
    for name, system in study.systems.items():
        row = _figures(study, name, METRICS, scope) | _of_bleu(study, name, scope)
        rows.append(row)
        row |= {
            "lines": is_scored.sum(),
            "documents": 0 if documents is None else documents.max() + 1,
            "runs": len(system.runs),
            "distinct_runs": system.distinct_runs,
            "unconverged_runs": system.unconverged_runs,
            "failed_checks": yes_or_no(study.failed_checks(name)),
            "oracle": yes_or_no(system.is_oracle),
            "order_signature": signature if "order_share" in row else None,
        }
        if "order_errors" in row:
            row["order_errors_signature"] = f"{signature}|classifier:{classifier_signature()}"
    ranks = clusters(study, rows, scope)
    return [row | {"rank": ranks.get(row["system"])} for row in rows]


def _figures(study: Study, name: str, metrics: Sequence[Metric], scope: Scope) -> Row:
    """Each metric's score, with its test against the baseline and against the reference."""
    baseline = study.systems[name].baseline
    row: Row = {"system": name, "test": study.name, "baseline": baseline}
    row["needs_more_runs"] = yes_or_no(bool(baseline and study.needs_more_runs(name, baseline)))
    for metric in metrics:
        if (own := study.statistics(metric, name, scope)) is None:
            continue
        row[metric.name] = _mean(metric, own)
        is_tested = metric.is_tested and scope.construction not in study.source.sizes
        if (
            metric.is_tested
            and baseline
            and (found := study.compare(metric, name, baseline, scope))
        ):
            row[f"{metric.name}_delta"] = found.gain
            if is_tested:
                low, high = found.interval_within(*metric.range) or (None, None)
                tested = {"p_value": found.p_value, "delta_low": low, "delta_high": high}
                row |= {metric.prefix + column: value for column, value in tested.items()}
        if metric.is_amount and REFERENCES in study.runs:
            if (wanted := study.statistics(metric, REFERENCES, scope, name)) is not None:
                row[f"reference_{metric.name}"] = _mean(metric, wanted)
            if is_tested and (found := study.compare(metric, name, REFERENCES, scope)):
                row[f"reference_{metric.name}_p_value"] = found.p_value
    if study.runs[name][0].linked.links is not None:
        row["order_examples"] = round(study.judged_count(name, scope))
    if "reference_swapped" in row:
        row["source_order"] = 100 - row["reference_swapped"]
    return row


def _of_bleu(study: Study, name: str, scope: Scope) -> Row:
    metric, system = metric_named("bleu"), study.systems[name]
    statistics, measured = study.statistics(metric, name, scope), system.runs[0].measured
    if statistics is None or not measured:
        return {}
    is_scored, resampling = scored_lines(statistics), study.resampling(scope)
    documents, totals = resampling.named_units(is_scored), statistics.sum(axis=1)
    units = blocks(is_scored.sum()) if documents is None else documents
    row = {
        "s_sel": resampling.scores(statistics[:, is_scored], units, metric.score)
        .std(axis=1)
        .mean(),
        "s_test": pd.Series(metric.score(totals)).std(),
        "length_ratio": length_ratio(totals).mean(),
        "bleu_signature": measured.signatures["bleu"],
    }
    if system.baseline and (found := study.compare(metric, name, system.baseline, scope)):
        row["bootstrap_p_value"] = found.one_sided_p_value
        row["detectable_gain"] = found.interval_within(*metric.range) and found.detectable_gain
    return row


def _with_adjusted(table: pd.DataFrame) -> pd.DataFrame:
    """Each adjusted p allows for all tests in its column, and is 1 where there is no verdict."""
    for adjusted in table.filter(like="adjusted_p_value"):
        prefix = str(adjusted).removesuffix("adjusted_p_value")
        table[f"{prefix}p_value"] = table[f"{prefix}p_value"].astype(float)
        is_barred: Any = False
        if not prefix.startswith("reference_"):
            is_barred = (table.needs_more_runs == "yes") | table[f"{prefix}delta_low"].isna()
        table[adjusted] = holm(table[f"{prefix}p_value"], is_barred)
    for column in table.filter(like="p_value"):
        table[column] = table[column].astype(float).clip(lower=SMALLEST_P_VALUE)
    return table.astype({name: "Int64" for name in ("rank", "order_examples") if name in table})


def _mean(metric: Metric, statistics: Statistics) -> float:
    return float(metric.score(statistics.sum(axis=1)).mean())


def yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"
