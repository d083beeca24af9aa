"""Starting the installed workflow in an experiment's folder."""

import os
import re
import shlex
import sys
from collections.abc import Sequence
from importlib.resources import files
from itertools import pairwise
from pathlib import Path
from typing import NoReturn

from platformdirs import PlatformDirs

from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_text

CONFIG = "config.yaml"
_CORE_OPTIONS = ("-c", "-j", "--cores", "--jobs", "--profile", "--executor")
# Whoever gives one of these has chosen what Snakemake prints, or needs the terminal for a job.
_OUTPUT_OPTIONS = ("-q", "--quiet", "--verbose", "--logger", "-p", "--printshellcmds", "--debug")


def workflow_folder() -> Path:
    """The Snakefile's folder: inside the package for a wheel, and otherwise the checkout."""
    package = Path(__file__).parents[1]
    return package / "_workflow" if (package / "_workflow").is_dir() else package.parents[1]


def snakefile() -> str:
    """The Snakefile's path, for Snakemake's `module` in a workflow of your own."""
    return str(workflow_folder() / "Snakefile")


def create_experiment(folder: Path) -> Path:
    path = folder / CONFIG
    if path.exists():
        raise UserError(f"{path} exists already. Edit it, or name another folder.")
    with atomic_text(path) as file:
        file.write((files("reorderlab.config") / "template.yaml").read_text(encoding="utf-8"))
    return path


def snakemake_command(folder: Path, arguments: Sequence[str]) -> list[str]:
    names_config = any(argument.startswith("--configfile") for argument in arguments)
    if not (folder.is_dir() if names_config else (folder / CONFIG).is_file()):
        raise UserError(f"{folder / CONFIG} does not exist. Run `reorderlab init {folder}`.")
    has_cores = any(argument.startswith(_CORE_OPTIONS) for argument in arguments)
    return [
        *[sys.executable, "-m", "snakemake", "--snakefile", snakefile()],
        *["--directory", str(folder), *([] if has_cores else ["--cores", "all"])],
        # What a killed job left is never taken as done, so there is no need to ask.
        "--rerun-incomplete",
        *_with_our_profiles(arguments),
    ]


def _with_our_profiles(arguments: Sequence[str]) -> list[str]:
    """The arguments with the path of each profile that we ship, unless the user has its name."""
    usual = PlatformDirs("snakemake", "snakemake")
    places = Path(), usual.user_config_path, usual.site_config_path
    split = [word for argument in arguments for word in re.split("(?<=^--profile)=", argument)]
    for index, (option, name) in enumerate(pairwise(split), 1):
        ours = workflow_folder() / "workflow/profiles" / name
        if option == "--profile" and ours.is_dir() and not any((p / name).exists() for p in places):
            split[index] = str(ours)
    return split


def _can_show_progress(arguments: Sequence[str]) -> bool:
    is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    return is_terminal and not any(argument.startswith(_OUTPUT_OPTIONS) for argument in arguments)


def run_workflow(folder: Path, arguments: Sequence[str], full_output: bool = False) -> NoReturn:
    """Replace this process with Snakemake, so that signals and the exit status are its own."""
    if not full_output and _can_show_progress(arguments):
        # The second flag ends the list of loggers, which would swallow a target.
        arguments = ["--logger", "reorderlab", "--rerun-incomplete", *arguments]
    command = snakemake_command(folder, arguments)
    if "--unlock" not in arguments and any(folder.glob(".snakemake/locks/*")):
        unlock = shlex.join(["reorderlab", "run", str(folder), "--unlock"])
        print(f"{folder} is locked. If no other run is at work there: {unlock}", file=sys.stderr)
    os.execv(command[0], command)
