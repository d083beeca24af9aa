"""Running a program, and measuring its time and memory."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tabulate import tabulate

from reorderlab.base.files import write_lines

REORDERLAB = Path(sys.executable).with_name("reorderlab")


class Finished(NamedTuple):
    output: str
    messages: str
    seconds: float
    peak_mb: float


def run(*command: object, stdin: Path | None = None) -> Finished:
    """Under GNU time, since a child of ours would inherit our own peak of memory."""
    with (stdin or Path(os.devnull)).open() as source:
        start = time.perf_counter()
        process = subprocess.run(
            ["time", "--format", "\n%M", *map(str, command)],
            stdin=source,
            capture_output=True,
            env=os.environ | {"LC_ALL": "C"},
        )
        seconds = time.perf_counter() - start
    messages = process.stderr.decode(errors="replace")
    if process.returncode:
        raise SystemExit(f"{command[0]} failed:\n{messages[-2000:]}")
    return Finished(process.stdout.decode(), messages, seconds, float(messages.split()[-1]) / 1024)


def program(moses: Path, name: str) -> Path:
    if not (path := moses / "bin" / name).is_file():
        raise SystemExit(f"{path} does not exist. Name the folder of a Moses build.")
    return path.resolve()


def both_checkouts(other: Path) -> dict[str, Path]:
    """The command of this checkout, and that of another with its `.venv`."""
    return {"this": REORDERLAB, "other": other / ".venv/bin/reorderlab"}


def median_and_range(values: Sequence[float]) -> tuple[float, float, float]:
    return median(values), min(values), max(values)


def report(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As a TSV file, and on the terminal."""
    table = [[f"{c:.4f}" if isinstance(c, float) else str(c) for c in row] for row in rows]
    write_lines(path, map("\t".join, [header, *table]))
    print(tabulate(table, header), flush=True)
