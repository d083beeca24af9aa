"""The result tables."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.evaluation.significance import (
    approximate_randomization,
    paired_bootstrap,
    read_statistics,
    resampled,
)
from reorderlab.files import read_json
from reorderlab.tsv import write_table

METRICS = ["bleu", "ter", "chrf", "nist", "ribes"]
SUMMARY_COLUMNS = [
    *["system", "test", "baseline", "bleu", "bleu_delta", "p_value"],
    *["bootstrap_p_value", "delta_low", "delta_high", "s_sel", "s_test", "runs"],
    *METRICS[1:],
    "bleu_signature",
    "oracle",
]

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
    scores = {key: pd.DataFrame([run["scores"] for run in runs]) for key, runs in records.items()}
    statistics = {key: read_statistics(path) for key, path in measurements.items()}
    sampled = {key: resampled(own, samples, seed) for key, own in statistics.items()}
    rows = []
    for key, runs in records.items():
        system, test = key
        row: dict[Any, Any] = {
            "system": system,
            "test": test,
            "baseline": baselines[system],
            **scores[key].mean().to_dict(),
            "s_sel": sampled[key].std(axis=1).mean(),
            "s_test": scores[key].bleu.std(),
            "runs": len(runs),
            "bleu_signature": runs[0]["signatures"]["bleu"],
            "oracle": "yes" if system in oracles else "no",
        }
        if baseline := baselines[system]:
            other = (baseline, test)
            row["bleu_delta"] = row["bleu"] - scores[other].bleu.mean()
            row["p_value"] = approximate_randomization(
                statistics[key], statistics[other], samples, seed
            )
            row["bootstrap_p_value"], row["delta_low"], row["delta_high"] = paired_bootstrap(
                sampled[key], sampled[other]
            )
        rows.append(row)
    write_table(pd.DataFrame(rows, columns=SUMMARY_COLUMNS), output)


def write_accuracies(files: Mapping[str, Path], output: Path) -> None:
    rows = [{"model": model, **row} for model, path in files.items() for row in read_json(path)]
    columns = ["model", "part", "examples", "accuracy", "majority"]
    write_table(pd.DataFrame(rows, columns=columns), output)
