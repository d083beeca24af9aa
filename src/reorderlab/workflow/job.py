"""The frame around each rule's script: its paths, settings and log, and plain messages."""

import json
import logging
import os
import sys
import traceback
from pathlib import Path
from types import TracebackType
from typing import Any, Self

from reorderlab.errors import UserError

FAILURES = Path("results/logs/failures")
"""A failed job leaves its message here, for the workflow to print last."""


class Job:
    """Made from the `snakemake` object of a script, and used as `with Job(snakemake) as job`."""

    def __init__(self, snakemake: Any) -> None:
        self._snakemake = snakemake
        self._name = " ".join([snakemake.rule, *snakemake.wildcards])
        self._log = Path(snakemake.log[0])
        self.settings: dict[str, Any] = json.loads(snakemake.params.job)
        self.wildcards: dict[str, str] = dict(snakemake.wildcards.items())
        self.threads: int = snakemake.threads

    def input(self, name: str) -> Path:
        (path,) = self.inputs(name)
        return path

    def inputs(self, name: str) -> list[Path]:
        given = self._snakemake.input[name]
        return [Path(given)] if isinstance(given, str) else [Path(path) for path in given]

    def output(self, name: str) -> Path:
        return Path(self._snakemake.output[name])

    def __enter__(self) -> Self:
        terminal = logging.StreamHandler()
        terminal.setFormatter(LabelledFormatter(self._name))
        file = logging.FileHandler(self._log, "w", encoding="utf-8")
        file.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        logger = logging.getLogger("reorderlab")
        logger.handlers, logger.propagate = [terminal, file], False
        logger.setLevel(logging.INFO)
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if not isinstance(error, Exception):
            return
        expected = isinstance(error, UserError | OSError)
        message = str(error) if expected else "".join(traceback.format_exception(error))
        logging.getLogger("reorderlab").error("%s", message)
        FAILURES.mkdir(parents=True, exist_ok=True)
        (FAILURES / f"{self._name} {os.getpid()}").write_text(message, encoding="utf-8")
        sys.exit(1)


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
        messages.append(path.read_text(encoding="utf-8"))
        path.unlink()
    return list(dict.fromkeys(messages))
