"""The result tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.base.files import read_json, stored_lines
from reorderlab.base.tsv import read_table, write_table
from reorderlab.evaluation.comparison import Runs, compare, holm
from reorderlab.evaluation.resampling import Resampling, blocks, scored_lines
from reorderlab.evaluation.settings import Evaluation, ScoredSystem
from reorderlab.evaluation.statistics import (
    TESTED_METRICS,
    Statistics,
    bleu,
    length_ratio,
    read_statistics,
)

METRICS = ["bleu", "ter", "chrf", "nist", "ribes"]
SUMMARY_COLUMNS = [
    *["system", "test", "baseline", "bleu", "bleu_delta", "p_value"],
    *["bootstrap_p_value", "delta_low", "delta_high", "s_sel", "s_test", "runs"],
    *METRICS[1:],
    "bleu_signature",
    "oracle",
    *["length_ratio", "ter_delta", "ter_p_value", "ribes_delta", "ribes_p_value"],
    *["adjusted_p_value", "ter_adjusted_p_value", "ribes_adjusted_p_value"],
    *["ter_delta_low", "ter_delta_high", "ribes_delta_low", "ribes_delta_high"],
    *["detectable_gain", "distinct_runs", "unconverged_runs", "needs_more_runs", "documents"],
]
_P_VALUE_PREFIXES = {"bleu": "", "ter": "ter_", "ribes": "ribes_"}
# Further out, the t distribution's tail says more than is known.
SMALLEST_P_VALUE = 0.0001


def write_scores(systems: Mapping[str, ScoredSystem], output: Path) -> None:
    rows = [
        {"system": system, "test": test, "run": run}
        | {metric: record["scores"][metric] for metric in METRICS}
        | {f"{metric}_signature": text for metric, text in record["signatures"].items()}
        | {"oracle": _yes_or_no(systems[system].is_oracle)}
        for system, test, path in _measurements(systems)
        for run, record in enumerate(read_json(path), 1)
    ]
    write_table(pd.DataFrame(rows), output)


def _measurements(systems: Mapping[str, ScoredSystem]) -> list[tuple[str, str, Path]]:
    tests = next(iter(systems.values())).measurements
    return [(name, test, s.measurements[test]) for test in tests for name, s in systems.items()]


def write_summary(
    systems: Mapping[str, ScoredSystem],
    documents: Mapping[str, Path],
    settings: Evaluation,
    seed: int,
    output: Path,
) -> None:
    """`documents` has a file of ids for each test set, which is empty if it names none."""
    rows = []
    for name, test, path in _measurements(systems):
        system = systems[name]
        resampling = Resampling(list(stored_lines(documents[test])), settings.samples, seed)
        row = {"system": name, "test": test, "baseline": system.baseline}
        row |= _means(path, resampling) | {
            "oracle": _yes_or_no(system.is_oracle),
            "unconverged_runs": sum(map(_is_unconverged, system.tuning_histories)),
        }
        if system.baseline:
            of_baseline = systems[system.baseline].measurements[test]
            row |= _gains(path, of_baseline, resampling)
            sides = [(system, path), (systems[system.baseline], of_baseline)]
            row["needs_more_runs"] = _yes_or_no(_hides_noise_of_runs(sides))
        rows.append(row)
    summary = pd.DataFrame(rows, columns=SUMMARY_COLUMNS)
    for prefix in _P_VALUE_PREFIXES.values():
        p_values = summary[f"{prefix}p_value"][summary.needs_more_runs == "no"]
        adjusted = pd.Series(holm(p_values.tolist()), p_values.index, float)
        summary[f"{prefix}adjusted_p_value"] = adjusted
        summary.loc[summary.needs_more_runs == "yes", f"{prefix}adjusted_p_value"] = 1
    for column in summary.filter(like="p_value"):
        summary[column] = summary[column].clip(lower=SMALLEST_P_VALUE)
    write_table(summary, output)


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
    }


def _gains(system: Path, baseline: Path, resampling: Resampling) -> dict[str, Any]:
    columns = {}
    for name, metric in TESTED_METRICS.items():
        ours, theirs = read_statistics(system, name), read_statistics(baseline, name)
        found, prefix = compare(ours, theirs, metric, resampling), _P_VALUE_PREFIXES[name]
        columns[f"{name}_delta"], columns[f"{prefix}p_value"] = found.gain, found.p_value
        columns[f"{prefix}delta_low"], columns[f"{prefix}delta_high"] = found.interval
        if name == "bleu":
            columns["bootstrap_p_value"] = found.one_sided_p_value
            columns["detectable_gain"] = found.detectable_gain
    return columns


def _hides_noise_of_runs(sides: list[tuple[ScoredSystem, Path]]) -> bool:
    """One badly tuned run would then pass for a difference between the systems."""
    measured: list[tuple[bool, Statistics]] = [(s.is_trained, read_statistics(p)) for s, p in sides]
    has_single_run = any(is_trained and len(runs) == 1 for is_trained, runs in measured)
    return has_single_run and all(len(Runs.of(runs)) == 1 for _, runs in measured)


def _is_unconverged(history: Path) -> bool:
    return not read_table(history).converged.iloc[-1]


def _yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"


def write_accuracies(files: Mapping[str, Path], output: Path) -> None:
    rows = [{"model": model, **row} for model, path in files.items() for row in read_json(path)]
    columns = ["model", "part", "examples", "accuracy", "majority"]
    write_table(pd.DataFrame(rows, columns=columns), output)
