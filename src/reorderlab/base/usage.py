"""Each job's time and memory. Snakemake's own benchmarks only sample them, twice a minute."""

import re
import resource
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Self

from reorderlab.base.files import read_json, write_json

LOGS = Path("results/logs")
_ENDING = ".usage.json"
_RSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


class Usage(NamedTuple):
    rule: str
    job: str
    seconds: float
    cpu_seconds: float
    """With Python's start, and over all threads and workers."""
    peak_mb: float
    """Resident memory, which counts the pages of mapped files. With workers, the largest one's."""

    @classmethod
    def so_far(cls, rule: str, job: str, start: float) -> Self:
        """What this process has used since `start`, which is from `time.monotonic`."""
        workers = resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu_seconds = time.process_time() + workers.ru_utime + workers.ru_stime
        peak_mb = max(_peak_mb(), workers.ru_maxrss / _RSS_PER_MB)
        return cls(rule, job, time.monotonic() - start, cpu_seconds, peak_mb)

    def write(self, log: Path) -> None:
        write_json(log.with_suffix(_ENDING), self._asdict())


def read_usage(folder: Path = Path()) -> Iterator[Usage]:
    """The usage of the latest run of each job in an experiment's folder."""
    return (Usage(**read_json(path)) for path in sorted((folder / LOGS).rglob(f"*{_ENDING}")))


def _peak_mb() -> float:
    # On Linux, getrusage counts the peak of the process that started this one too.
    status = Path("/proc/self/status")
    if status.exists() and (found := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(found[1]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / _RSS_PER_MB
