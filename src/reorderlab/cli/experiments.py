"""Starting and running an experiment."""

import sys
from typing import Annotated

import typer

from reorderlab.cli.options import Folder


def init(folder: Folder) -> None:
    """Write a commented config.yaml for a new experiment."""
    from reorderlab.jobs.launcher import create_experiment

    path = create_experiment(folder)
    print(f"Wrote {path}. Name your corpus in it, then: reorderlab run {folder}", file=sys.stderr)


def run(
    folder: Folder,
    context: typer.Context,
    full_output: Annotated[
        bool, typer.Option("--full-output", help="Print every job, as where there is no terminal.")
    ] = False,
) -> None:
    """Run the workflow in DIR. Other arguments go to Snakemake."""
    from reorderlab.jobs.launcher import run_workflow

    run_workflow(folder, context.args, full_output)
