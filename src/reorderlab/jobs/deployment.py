"""What Snakemake needs to be told so that jobs start, and end, on other people's machines."""

import re
import shlex
import sys
from pathlib import Path
from typing import Any

from reorderlab.base.digests import WORKFLOW_NOTES
from reorderlab.base.files import write_lines

_STATUS_SCRIPT = "grid-engine-status.sh"


def conda_environment(listed: Path) -> str:
    """An environment's file, with the version of Python that the host's compiled core needs."""
    text = listed.read_text()
    fitted = re.sub(r"python=[\d.]+", "python={}.{}".format(*sys.version_info), text)
    if fitted == text:
        return str(listed)
    copy = WORKFLOW_NOTES / "envs" / listed.name
    if not copy.exists() or copy.read_text() != fitted:
        write_lines(copy, fitted.splitlines())
    return str(copy.resolve())


def escape_python_path() -> None:
    """Escape `sys.executable`, which Snakemake puts into shell commands without quotes."""
    if Path(sys.executable).exists():
        sys.executable = re.sub(r"([^\w@%+=:,./-])", r"\\\1", sys.executable)


def fit_scheduler_commands(settings: Any) -> None:
    """Keep the generic profile's status and cancel commands only for its own submit command."""
    status = str(getattr(settings, "status_cmd", ""))
    if not (status.endswith(_STATUS_SCRIPT) and Path(status).is_file()):
        return
    if {"qsub", "-terse"} <= set(settings.submit_cmd.split()):
        settings.status_cmd = shlex.join(["sh", status])
        return
    settings.status_cmd = None
    settings.cancel_cmd = None if settings.cancel_cmd == "qdel" else settings.cancel_cmd
    print(
        "Warning: without a --cluster-generic-status-cmd for your submit command, the run waits "
        "for ever for a job that the scheduler has killed.",
        file=sys.stderr,
    )
