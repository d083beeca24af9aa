"""A job's log file: how it is written, and how it is followed while it grows."""

import logging
import os
import re
from pathlib import Path
from typing import NamedTuple

WATCHED = "REORDERLAB_LOGS_ARE_WATCHED"
"""Set in the jobs' environment while a display shows their logs, so that they print nothing."""

_FORMAT = "%(asctime)s %(levelname)s %(message)s"
_ENTRY_START = re.compile(r"^[\d-]{10} [\d:,]{12} ([A-Z]+) ", re.MULTILINE)


def is_watched() -> bool:
    return WATCHED in os.environ


def file_handler(log: Path) -> logging.FileHandler:
    handler = logging.FileHandler(log, "w", encoding="utf-8")
    handler.setFormatter(logging.Formatter(_FORMAT))
    return handler


class Entry(NamedTuple):
    level: str
    message: str


class LogFollower:
    def __init__(self, log: Path, start: float) -> None:
        """A log that is older than `start` is from an earlier attempt."""
        self._log, self._start, self._bytes_read = log, start, 0

    def new_entries(self) -> list[Entry]:
        """Those since the last call. A job that waits in a queue has no log yet."""
        try:
            if self._log.stat().st_mtime < self._start:
                return []
            with self._log.open("rb") as file:
                file.seek(self._bytes_read)
                whole_lines = b"".join(line for line in file if line.endswith(b"\n"))
        except OSError:
            return []
        self._bytes_read += len(whole_lines)
        _, *parts = _ENTRY_START.split(whole_lines.decode(errors="replace"))
        return list(map(Entry, parts[::2], map(str.rstrip, parts[1::2])))
