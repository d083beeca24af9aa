"""The frame around each rule's script: its paths, settings and log, and plain messages."""

import faulthandler
import gc
import json
import logging
import os
import signal
import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any, Self, TypeVar

from reorderlab.base.errors import explained
from reorderlab.base.folders import list_contents
from reorderlab.base.usage import LOGS, Usage
from reorderlab.jobs.job_log import file_handler, is_watched
from reorderlab.jobs.receipts import drop_receipts, write_receipts

if TYPE_CHECKING:
    from reorderlab.jobs.steps import Step

AnyStep = TypeVar("AnyStep", bound="Step")

FAILURES = LOGS / "failures"
"""A failed job leaves its message here, for the workflow to print last."""


class Job:
    """A script's view of its `snakemake` object, used as `with Job(snakemake) as job`."""

    def __init__(self, snakemake: Any) -> None:
        self._snakemake = snakemake
        self._name = " ".join([snakemake.rule, *snakemake.wildcards])
        self._log = Path(snakemake.log[0])
        self._parameter = json.loads(snakemake.params.step)
        self.code_version: str = self._parameter["code"]
        self.wildcards: dict[str, str] = dict(snakemake.wildcards.items())
        self.threads: int = snakemake.threads
        self.memory_mb: int = snakemake.resources.mem_mb
        self.device = "cuda" if int(snakemake.resources.get("gpu") or 0) else "cpu"

    def step(self, kind: type[AnyStep]) -> AnyStep:
        return kind.model_validate(self._parameter["step"])

    def input(self, name: str) -> Path:
        (path,) = self.inputs(name)
        return path

    def optional_input(self, name: str) -> Path | None:
        return next(iter(self.inputs(name)), None)

    def inputs(self, name: str) -> list[Path]:
        given = self._snakemake.input.get(name, [])
        return [Path(given)] if isinstance(given, str) else [Path(path) for path in given]

    def output(self, name: str) -> Path:
        return Path(self._snakemake.output[name])

    def __enter__(self) -> Self:
        self._start = time.monotonic()
        prepare_process()
        drop_receipts(self._snakemake.output)
        faulthandler.enable()
        # On a full disk, the log's failure would bury the job's own message.
        logging.raiseExceptions = False
        terminal = logging.StreamHandler()
        terminal.setFormatter(LabelledFormatter(self._name))
        file = file_handler(self._log)
        logger = logging.getLogger("reorderlab")
        logger.handlers, logger.propagate = [file] if is_watched() else [terminal, file], False
        logger.setLevel(logging.INFO)
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        gc.freeze()  # the process is about to end, and need not sweep its libraries first
        if error is None:
            job = self._snakemake
            with suppress(OSError):
                list_contents(map(Path, job.output))
                write_receipts(job.output, job.params.step, job.input)
                Usage.so_far(job.rule, self._name, self._start).write(self._log)
        if not isinstance(error, Exception):
            return
        message = explained(error) or "".join(traceback.format_exception(error))
        logging.getLogger("reorderlab").error("%s", message)
        with suppress(OSError):
            FAILURES.mkdir(parents=True, exist_ok=True)
            (FAILURES / f"{self._name} {os.getpid()}").write_text(message, encoding="utf-8")
        sys.exit(1)


def prepare_process() -> None:
    """Settings for a process that is ours alone: a job's or a command's."""
    # Ctrl-C then ends it even inside compiled code. No output is ever half written.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Most steps make millions of small objects, and few are garbage.
    gc.set_threshold(100_000)


class LabelledFormatter(logging.Formatter):
    def __init__(self, label: str) -> None:
        super().__init__()
        self._label = label

    def format(self, record: logging.LogRecord) -> str:
        level = f"{record.levelname.lower()}: " if record.levelno > logging.INFO else ""
        return f"[{self._label}] {level}{record.getMessage()}"


def take_failures() -> list[str]:
    """The messages that failed jobs have left, each once. They are removed."""
    messages = []
    for path in sorted(FAILURES.glob("*")):
        messages.append(path.read_text(encoding="utf-8", errors="replace"))
        path.unlink()
    return list(filter(None, dict.fromkeys(messages)))
