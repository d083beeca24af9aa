"""Putting an experiment's config together from files and the command line."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from reorderlab.config.experiment import ExperimentConfig
from reorderlab.text.yaml_files import read_yaml, validated


def load_experiment(
    paths: Sequence[Path], overrides: Mapping[str, Any] | None = None
) -> ExperimentConfig:
    """Later files add to earlier ones, and `overrides` (Snakemake's `--config`) to them all."""
    merged: dict[str, Any] = {}
    for path in paths:
        merged = _merge(merged, read_yaml(path))
    merged = _merge(merged, _with_nulls(overrides or {}))
    return validated(ExperimentConfig, merged, ", ".join(map(str, paths)))


def _merge(base: Mapping[str, Any], update: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in update.items():
        both_mappings = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = _merge(merged[key], value) if both_mappings else value
    return merged


def _with_nulls(value: Any) -> Any:
    """`--config` hands nested values over as strings. Fields convert all of them but `null`."""
    if isinstance(value, Mapping):
        return {key: _with_nulls(inner) for key, inner in value.items()}
    return None if value == "null" else value
