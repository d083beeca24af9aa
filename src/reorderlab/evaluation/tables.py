"""The result tables."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from reorderlab.base.files import read_json
from reorderlab.base.tsv import write_table
from reorderlab.evaluation.comparison import SampledScores, compare, holm
from reorderlab.evaluation.statistics import TESTED_METRICS, length_ratio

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
    *["detectable_gain", "distinct_runs"],
]
_P_VALUE_PREFIXES = {"bleu": "", "ter": "ter_", "ribes": "ribes_"}
# Further out, the t distribution's tail says more than is known.
SMALLEST_P_VALUE = 0.0001

Measurements = Mapping[tuple[str, str], Path]
"""For each system and test set, the file that `metrics.evaluate` wrote for its runs."""


def write_scores(measurements: Measurements, output: Path, oracles: Collection[str] = ()) -> None:
    rows = [
        {"system": system, "test": test, "run": run}
        | {metric: record["scores"][metric] for metric in METRICS}
        | {f"{metric}_signature": text for metric, text in record["signatures"].items()}
        | {"oracle": "yes" if system in oracles else "no"}
        for (system, test), path in measurements.items()
        for run, record in enumerate(read_json(path), 1)
    ]
    write_table(pd.DataFrame(rows), output)


def write_summary(
    measurements: Measurements,
    baselines: Mapping[str, str | None],
    samples: int,
    seed: int,
    output: Path,
    oracles: Collection[str] = (),
) -> None:
    records = {key: read_json(path) for key, path in measurements.items()}
    sampled = {key: _sampled(runs, samples, seed) for key, runs in records.items()}
    rows = []
    for (system, test), runs in records.items():
        row = {"system": system, "test": test, "baseline": baselines[system]}
        row |= {"oracle": "yes" if system in oracles else "no"}
        row |= _means(runs, sampled[system, test]["bleu"])
        if baseline := baselines[system]:
            row |= _gains(sampled[system, test], sampled[baseline, test])
        rows.append(row)
    summary = pd.DataFrame(rows, columns=SUMMARY_COLUMNS)
    for prefix in _P_VALUE_PREFIXES.values():
        p_values = summary[f"{prefix}p_value"].dropna()
        summary[f"{prefix}adjusted_p_value"] = pd.Series(holm(p_values.tolist()), p_values.index)
    for column in summary.filter(like="p_value"):
        summary[column] = summary[column].clip(lower=SMALLEST_P_VALUE)
    write_table(summary, output)


def _sampled(runs: list[dict[str, Any]], samples: int, seed: int) -> dict[str, SampledScores]:
    """Files from version 1 have statistics for BLEU alone."""
    return {
        name: SampledScores.draw(np.array([run[key] for run in runs], float), samples, seed, metric)
        for name, metric in TESTED_METRICS.items()
        if (key := f"{name}_statistics") in runs[0]
    }


def _means(runs: list[dict[str, Any]], bleu: SampledScores) -> dict[Any, Any]:
    scores = pd.DataFrame([run["scores"] for run in runs])
    return scores.mean().to_dict() | {
        "s_sel": bleu.shares @ bleu.samples.std(axis=1),
        "s_test": scores.bleu.std(),
        "runs": len(runs),
        "distinct_runs": bleu.runs,
        "length_ratio": bleu.shares @ length_ratio(bleu.statistics.sum(axis=1)),
        "bleu_signature": runs[0]["signatures"]["bleu"],
    }


def _gains(
    system: Mapping[str, SampledScores], baseline: Mapping[str, SampledScores]
) -> dict[str, Any]:
    columns = {}
    for metric in system.keys() & baseline.keys():
        found, prefix = compare(system[metric], baseline[metric]), _P_VALUE_PREFIXES[metric]
        columns[f"{metric}_delta"], columns[f"{prefix}p_value"] = found.gain, found.p_value
        columns[f"{prefix}delta_low"], columns[f"{prefix}delta_high"] = found.interval
        if metric == "bleu":
            columns["bootstrap_p_value"] = found.one_sided_p_value
            columns["detectable_gain"] = found.detectable_gain
    return columns


def write_accuracies(files: Mapping[str, Path], output: Path) -> None:
    rows = [{"model": model, **row} for model, path in files.items() for row in read_json(path)]
    columns = ["model", "part", "examples", "accuracy", "majority"]
    write_table(pd.DataFrame(rows, columns=columns), output)
