"""Snakemake's `--logger reorderlab`: a progress display in place of a block for each job.

Snakemake finds a plugin by its package's name, and imports it on every start.
"""

import logging
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from reorderlab.jobs.job_log import WATCHED, LogFollower

if TYPE_CHECKING:
    from reorderlab.jobs.display import ProgressDisplay

_PREAMBLE = (
    "Assuming unrestricted",
    "host: ",
    "Using shell: ",
    "Building DAG",
    "Conda environments: ignored",
)
_INTERRUPTED = "Terminating processes on user request"
# Our jobs end with this status after they have left a message of their own.
_EXPLAINED_FAILURE = "returned non-zero exit status 1."


def _is_preamble(event: object, record: logging.LogRecord) -> bool:
    is_banner = event in (LogEvent.WORKFLOW_STARTED, LogEvent.RESOURCES_INFO)
    return is_banner or record.getMessage().startswith(_PREAMBLE)


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        os.environ[WATCHED] = "1"
        self._display: ProgressDisplay | None = None

    def emit(self, record: logging.LogRecord) -> None:
        event = getattr(record, "event", None)
        if self.common_settings.dryrun:
            self._print(record)
        elif self._display:
            self._show(self._display, event, record)
        elif event == LogEvent.RUN_INFO:
            from reorderlab.jobs.display import ProgressDisplay

            self._display = ProgressDisplay(vars(record)["stats"]["total"])
        elif not _is_preamble(event, record):
            # What comes before any job may be the whole answer, as with --unlock.
            self._print(record)

    def close(self) -> None:
        if self._display:
            self._display.close()
        super().close()

    def _print(self, record: logging.LogRecord) -> None:
        print(self.format(record), file=sys.stderr, flush=True)

    def _show(self, display: "ProgressDisplay", event: object, record: logging.LogRecord) -> None:
        details: dict[str, Any] = vars(record)
        if event == LogEvent.JOB_INFO:
            name = " ".join([details["rule_name"], *details["wildcards"].values()])
            log = LogFollower(Path(details["log"][0]), record.created) if details["log"] else None
            display.start_job(details["jobid"], name, log)
        elif event == LogEvent.JOB_FINISHED:
            display.end_job(details["job_id"])
        elif event == LogEvent.PROGRESS:
            display.count(details["done"], details["total"])
        elif event == LogEvent.JOB_ERROR:
            display.fail_job(details["jobid"], details["log"], details["rule_msg"])
        elif record.getMessage().startswith(_INTERRUPTED):
            display.interrupt()
        elif record.levelno >= logging.WARNING and _EXPLAINED_FAILURE not in record.getMessage():
            display.say(
                self.format(record), "red" if record.levelno > logging.WARNING else "yellow"
            )
