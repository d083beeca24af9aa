"""A run's progress on a terminal: the steps done, and what each running job last logged."""

import os
import tempfile
import time
from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import timedelta
from threading import Event, RLock, Thread

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Column, Table
from rich.text import Text

from reorderlab.jobs.job_log import LogFollower

SECONDS_BETWEEN_REFRESHES = 1
# A cluster may run hundreds.
MOST_JOBS_SHOWN = 12


@dataclass
class _RunningJob:
    name: str
    log: LogFollower | None
    status: str = ""
    start: float = field(default_factory=time.monotonic)


class _DivertedStderr:
    """Holds what jobs write there, such as a crash, since the next redraw would erase it."""

    def __init__(self) -> None:
        self.terminal = os.fdopen(os.dup(2), "w", errors="backslashreplace")
        self._file, self._bytes_read = tempfile.TemporaryFile(), 0  # noqa: SIM115
        os.dup2(self._file.fileno(), 2)

    def new_text(self) -> str:
        size = os.fstat(self._file.fileno()).st_size
        data = os.pread(self._file.fileno(), size - self._bytes_read, self._bytes_read)
        self._bytes_read += len(data)
        return data.decode(errors="replace").rstrip()

    def restore(self) -> None:
        os.dup2(self.terminal.fileno(), 2)


class ProgressDisplay:
    """A run's progress, redrawn in place. Warnings and errors are printed above it, and stay."""

    def __init__(self, total: int) -> None:
        self._stderr = _DivertedStderr()
        self._console = Console(file=self._stderr.terminal)
        self._done, self._total, self._failed = 0, total, 0
        self._is_interrupted = False
        self._jobs: dict[Hashable, _RunningJob] = {}
        self._start, self._lock, self._closed = time.monotonic(), RLock(), Event()
        # Standard output may be a file, which is to get the final table.
        self._live = Live(
            console=self._console, auto_refresh=False, redirect_stdout=False, redirect_stderr=False
        )
        self._live.start()
        Thread(target=self._keep_refreshing, daemon=True).start()

    def start_job(self, key: Hashable, name: str, log: LogFollower | None) -> None:
        with self._lock:
            self._jobs[key] = _RunningJob(name, log)

    def end_job(self, key: Hashable) -> None:
        with self._lock:
            self._read_logs()
            self._jobs.pop(key, None)

    def fail_job(self, key: Hashable, logs: list[str], reason: str | None = None) -> None:
        """Note that a job has failed. `reason` is a cluster's, such as a time limit."""
        with self._lock:
            self._read_logs()
            if job := self._jobs.pop(key, None):
                self._failed += 1
                see_logs = f"See {' and '.join(logs)}" if logs else None
                self.say(" ".join(filter(None, [f"[{job.name}] failed.", reason, see_logs])), "red")

    def count(self, done: int, total: int) -> None:
        self._done, self._total = done, total

    def interrupt(self) -> None:
        """The failures that follow are the user's doing, and are not shown."""
        self.say("Stopping. The same command continues from here.")
        self._is_interrupted = True

    def say(self, message: str, style: str = "") -> None:
        if not self._is_interrupted:
            self._console.print(Text(message, style), soft_wrap=True)

    def refresh(self) -> None:
        with self._lock:
            if not self._closed.is_set():
                self._read_logs()
                self._live.update(Group(self._headline(), self._running_jobs()), refresh=True)

    def close(self) -> None:
        """End the display, and leave only its headline."""
        with self._lock:
            if not self._closed.is_set():
                self._closed.set()
                self._stderr.restore()
                self._read_logs()
                self._live.update(self._headline())
                self._live.stop()

    def _keep_refreshing(self) -> None:
        while not self._closed.wait(SECONDS_BETWEEN_REFRESHES):
            self.refresh()

    def _read_logs(self) -> None:
        if stray := self._stderr.new_text():
            self.say(stray)
        for job in self._jobs.values():
            for level, message in job.log.new_entries() if job.log else ():
                if level == "WARNING":
                    self.say(f"[{job.name}] warning: {message}", "yellow")
                elif level == "INFO":
                    job.status = message

    def _headline(self) -> Table:
        failed = f", {self._failed} failed" if self._failed and not self._is_interrupted else ""
        headline = Table.grid(padding=(0, 2))
        headline.add_row(
            ProgressBar(self._total, self._done, width=30),
            f"{self._done} of {self._total} steps done{failed}",
            _time_since(self._start),
        )
        return headline

    def _running_jobs(self) -> Table:
        table = Table.grid(*(Column(no_wrap=True) for _ in range(3)), padding=(0, 2))
        for job in list(self._jobs.values())[:MOST_JOBS_SHOWN]:
            table.add_row(Text(_time_since(job.start), "dim"), Text(job.name), Text(job.status))
        if (others := len(self._jobs) - MOST_JOBS_SHOWN) > 0:
            table.add_row("", f"and {others} more")
        return table


def _time_since(start: float) -> str:
    return str(timedelta(seconds=int(time.monotonic() - start)))
