"""What an experiment was made from, so that others can repeat it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from reorderlab.base.digests import sha256
from reorderlab.base.files import write_json
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.systems.settings import StatisticalSystem


def resolved_config(experiment: ExperimentConfig) -> dict[str, Any]:
    """The config with every default filled in. It can be given as a config again."""
    config = experiment.model_dump(mode="json", exclude={"models"})
    config["models"] = {
        name: m.model_dump(mode="json") for name, m in experiment.used_models.items()
    }
    for name in experiment.systems_of(StatisticalSystem):
        config["systems"][name]["tuning"] = experiment.tuning_of(name).model_dump(mode="json")
    return config


def write_record(
    config: Mapping[str, Any], inputs: Iterable[Path], versions: Mapping[str, str], output: Path
) -> None:
    """Write `experiment.json`. Each run is seeded with the config's seed and its own number."""
    runs = {n: s["tuning"]["runs"] for n, s in config["systems"].items() if "tuning" in s}
    tuning = {name: [[config["seed"], run + 1] for run in range(n)] for name, n in runs.items()}
    record = {
        "config": config,
        "inputs": {str(path): sha256(path) for path in inputs},
        "seeds": {"config": config["seed"], "tuning": tuning},
        "versions": versions,
    }
    write_json(output, record)
