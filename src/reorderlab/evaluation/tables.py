"""The result tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.base.files import read_json, stored_lines
from reorderlab.base.tsv import read_table, write_table
from reorderlab.evaluation.analysis.outputs import Outputs
from reorderlab.evaluation.comparison import Runs, compare, holm
from reorderlab.evaluation.order.amount import AMOUNTS
from reorderlab.evaluation.order.analysis import OrderAnalysis
from reorderlab.evaluation.order.tables import (
    amount_columns,
    order_columns,
    write_constructions,
    write_tests,
)
from reorderlab.evaluation.resampling import Resampling, blocks, scored_lines
from reorderlab.evaluation.settings import TESTED, Evaluation, ScoredSystem, prefix_of
from reorderlab.evaluation.statistics import TESTED_METRICS, bleu, length_ratio, read_statistics

METRICS = ["bleu", "ter", "chrf", "nist", "ribes"]
_OF_A_TEST = ["delta", "p_value", "adjusted_p_value", "delta_low", "delta_high"]
SUMMARY_COLUMNS = [
    *["system", "test", "baseline", "bleu", "bleu_delta", "p_value"],
    *["bootstrap_p_value", "delta_low", "delta_high", "s_sel", "s_test", "runs"],
    *METRICS[1:],
    "bleu_signature",
    "oracle",
    *["length_ratio", "ter_delta", "ter_p_value", "ribes_delta", "ribes_p_value"],
    *["adjusted_p_value", "ter_adjusted_p_value", "ribes_adjusted_p_value"],
    *["ter_delta_low", "ter_delta_high", "ribes_delta_low", "ribes_delta_high"],
    *["detectable_gain", "distinct_runs", "unconverged_runs", "needs_more_runs"],
    *["documents", "lines", "order", *(f"order_{column}" for column in _OF_A_TEST)],
    *["order_examples", "source_order", *AMOUNTS, *(f"crossing_{c}" for c in _OF_A_TEST)],
    *(f"reference_{amount}" for amount in AMOUNTS),
    *["reference_crossing_p_value", "reference_crossing_adjusted_p_value"],
]


def write_scores(systems: Mapping[str, ScoredSystem], output: Path) -> None:
    rows = [
        {"system": name, "test": test, "run": run}
        | {metric: record["scores"][metric] for metric in METRICS}
        | {f"{metric}_signature": text for metric, text in record["signatures"].items()}
        | {"oracle": _yes_or_no(system.is_oracle)}
        for test in next(iter(systems.values())).measurements
        for name, system in systems.items()
        for run, record in enumerate(read_json(system.measurements[test]), 1)
    ]
    write_table(pd.DataFrame(rows), output)


def write_summary(
    systems: Mapping[str, ScoredSystem],
    documents: Mapping[str, Path],
    aligned: Mapping[str, Outputs],
    settings: Evaluation,
    seed: int,
    output: Path,
    constructions: Path,
) -> None:
    """`documents` has a file of ids for each test set, which is empty if it names none.

    Word order is analysed on the test sets that are `aligned`.
    """
    rows, analysed = [], {}
    for test, ids in documents.items():
        resampling = Resampling(list(stored_lines(ids)), settings.samples, seed)
        if analysis := OrderAnalysis(aligned[test]) if test in aligned else None:
            analysed[test] = analysis, resampling
        for name, system in systems.items():
            row: dict[str, Any] = {"system": name, "test": test, "baseline": system.baseline}
            row["oracle"] = _yes_or_no(system.is_oracle)
            row["unconverged_runs"] = sum(map(_is_unconverged, system.tuning_histories))
            if analysis:
                row |= {"runs": len(analysis.runs[name]), "lines": analysis.line_count}
                row |= {"documents": len(set(resampling.documents)), "needs_more_runs": "no"}
                row |= order_columns(analysis, name, system.baseline, resampling)
                row |= amount_columns(analysis, name, system.baseline, resampling)
            if system.measurements:
                row |= _means(system.measurements[test], resampling)
            if system.measurements and system.baseline:
                row |= _gains(system, systems[system.baseline], test, resampling)
            rows.append(row)
    summary = pd.DataFrame(rows, columns=SUMMARY_COLUMNS)
    write_constructions(summary, analysed, constructions)
    for prefix in map(prefix_of, TESTED):
        p_values = summary[f"{prefix}p_value"]
        summary[f"{prefix}adjusted_p_value"] = holm(p_values, summary.needs_more_runs == "yes")
    summary["reference_crossing_adjusted_p_value"] = holm(summary.reference_crossing_p_value)
    write_tests(summary, output)


def _means(measurements: Path, resampling: Resampling) -> dict[Any, Any]:
    records, statistics = read_json(measurements), read_statistics(measurements)
    scores = pd.DataFrame([run["scores"] for run in records])
    is_scored = scored_lines(statistics)
    documents = resampling.named_units(is_scored)
    units = blocks(is_scored.sum()) if documents is None else documents
    return scores.mean().to_dict() | {
        "s_sel": resampling.scores(statistics[:, is_scored], units, bleu).std(axis=1).mean(),
        "s_test": scores.bleu.std(),
        "runs": len(records),
        "distinct_runs": len(Runs.of(statistics)),
        "length_ratio": length_ratio(statistics.sum(axis=1)).mean(),
        "bleu_signature": records[0]["signatures"]["bleu"],
        "documents": 0 if documents is None else documents.max() + 1,
        "lines": is_scored.sum(),
    }


def _gains(
    system: ScoredSystem, baseline: ScoredSystem, test: str, resampling: Resampling
) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    for name, metric in TESTED_METRICS.items():
        sides = [read_statistics(side.measurements[test], name) for side in (system, baseline)]
        found = compare(sides[0], sides[1], metric, resampling)
        columns |= found.columns(name)
        if name == "bleu":
            columns["bootstrap_p_value"] = found.one_sided_p_value
            columns["detectable_gain"] = found.detectable_gain
            # One badly tuned run would pass for a difference between the systems.
            pairs = zip((system, baseline), sides, strict=True)
            is_single = any(side.is_trained and len(runs) == 1 for side, runs in pairs)
            shows_no_noise = all(len(Runs.of(runs)) == 1 for runs in sides)
            columns["needs_more_runs"] = _yes_or_no(is_single and shows_no_noise)
    return columns


def _is_unconverged(history: Path) -> bool:
    return not read_table(history).converged.iloc[-1]


def _yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"


def write_accuracies(files: Mapping[str, Path], output: Path) -> None:
    rows = [{"model": model, **row} for model, path in files.items() for row in read_json(path)]
    columns = ["model", "part", "examples", "accuracy", "majority"]
    write_table(pd.DataFrame(rows, columns=columns), output)
