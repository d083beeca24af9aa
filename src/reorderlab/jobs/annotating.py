"""An experiment's annotator, for the command line."""

import subprocess
import sys
from collections.abc import Collection
from contextlib import chdir
from pathlib import Path

from reorderlab.annotation.annotator import Annotator
from reorderlab.base.errors import UserError
from reorderlab.base.files import RESOURCES
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.config.loading import load_experiment
from reorderlab.jobs.launcher import CONFIG, snakemake_command
from reorderlab.jobs.plan import Plan, require_files
from reorderlab.text.sentence import Layer


def open_annotator(folder: Path, layers: Collection[Layer]) -> tuple[Annotator, ExperimentConfig]:
    """Fetches or trains the parser and the labeller if need be, and builds nothing else."""
    command = snakemake_command(folder, ["--quiet", "all", "--"])
    experiment = load_experiment([folder / CONFIG])
    with chdir(folder):
        require_files(experiment.annotation.named_files("annotation"))
        spec = Plan(experiment).annotation.annotator(layers)
    if targets := [str(path) for _, path in spec.named_files() if path.is_relative_to(RESOURCES)]:
        # Standard input and output belong to the text.
        run = subprocess.run([*command, *targets], stdin=subprocess.DEVNULL, stdout=sys.stderr)
        if run.returncode != 0:
            raise UserError(f"Could not build {' and '.join(targets)}, for the reason above.")
    return Annotator(spec, folder), experiment
