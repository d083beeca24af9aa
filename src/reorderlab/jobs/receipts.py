"""How each result was made, kept among the results so that any copy of them has it.

Snakemake's own notes are in `.snakemake/`, which `cp folder/*` leaves behind. Without them, it
takes every file that exists for current.
"""

import os
import platform
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

from reorderlab.base.digests import sampled_digest, short_digest
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, write_json

RECEIPTS = Path("results/receipts")
_BENCHMARKS = Path("results/benchmarks")
# Each receipt is given this time. A copy that does not keep times gives it another.
_RECEIPT_TIME = 1_000_000_000
# In nanoseconds. Snakemake compares times as floats, which could not tell closer ones apart.
_STEP = 2_000


class Receipt(NamedTuple):
    """What a job notes about one of its outputs."""

    output: str
    content: str
    """A digest of the output."""
    finished_ns: int
    step: str
    """A digest of the rule's parameter."""
    inputs: list[str]
    versions: dict[str, str]

    @classmethod
    def read(cls, path: Path) -> Self | None:
        try:
            return cls(**read_json(path))
        except (UserError, TypeError):
            return None

    def is_for(self, parameter: str, inputs: Iterable[str]) -> bool:
        return (self.step, self.inputs) == (short_digest(parameter.encode()), _names(inputs))


def receipt_of(output: str) -> Receipt | None:
    return Receipt.read(_place_of(output))


def write_receipts(outputs: Iterable[str], parameter: str, inputs: Iterable[str]) -> None:
    paths, versions = list(map(Path, outputs)), _package_versions()
    # A cluster's nodes differ in their clocks, but they share the file system's.
    finished = max(path.stat().st_mtime_ns for path in paths)
    made = finished, short_digest(parameter.encode()), _names(inputs), versions
    for path in paths:
        receipt = Receipt(str(path), sampled_digest(path), *made)
        write_json(place := _place_of(receipt.output), receipt._asdict())
        os.utime(place, (_RECEIPT_TIME, _RECEIPT_TIME))


def drop_receipts(outputs: Iterable[str]) -> None:
    for output in outputs:
        _place_of(output).unlink(missing_ok=True)


def versions_behind(results: Iterable[Path]) -> dict[str, str]:
    """Each package's version in the jobs that led to `results`, or its versions if they differ."""
    found: set[tuple[str, str]] = set()
    pending, seen = set(map(str, results)), set()
    while pending:
        seen.add(output := pending.pop())
        if receipt := receipt_of(output):
            found.update(receipt.versions.items())
            pending |= set(receipt.inputs) - seen
    versions: dict[str, list[str]] = {}
    for package, version in sorted(found):
        versions.setdefault(package, []).append(version)
    return {package: ", ".join(each) for package, each in versions.items()}


def restore_times() -> None:
    """Give results their old order in time, after a copy has lost the files' times.

    They become newer than the inputs, whose changes are still noticed by their digests. A changed
    result comes out as the newest.
    """
    places = list(RECEIPTS.glob("*.json"))
    with suppress(OSError):
        if all(place.stat().st_mtime == _RECEIPT_TIME for place in places):
            return
        receipts = [r for r in map(Receipt.read, places) if r and Path(r.output).exists()]
        ranks = {old: rank for rank, old in enumerate(sorted({r.finished_ns for r in receipts}))}
        now = time.time_ns()
        for receipt in receipts:
            is_same = receipt.content == sampled_digest(output := Path(receipt.output))
            _set_time(output, now + _STEP * (ranks[receipt.finished_ns] if is_same else len(ranks)))
        # Snakemake counts a job's benchmark among its outputs.
        _set_time(_BENCHMARKS, now + _STEP * len(ranks))
        for place in places:
            os.utime(place, (_RECEIPT_TIME, _RECEIPT_TIME))


def _set_time(path: Path, nanoseconds: int) -> None:
    for each in filter(Path.exists, [path, *path.rglob("*")]):
        os.utime(each, ns=(nanoseconds, nanoseconds))


def _place_of(output: str) -> Path:
    return RECEIPTS / f"{short_digest(os.fsencode(Path(output)))}.json"


def _names(paths: Iterable[str]) -> list[str]:
    return sorted({str(Path(path)) for path in paths})


def _package_versions() -> dict[str, str]:
    """Read the versions off the folders' names, since `importlib.metadata` would slow each job."""
    found = (path for folder in reversed(sys.path) for path in Path(folder).glob("*.dist-info"))
    named = (path.stem.rpartition("-") for path in found)
    versions = {name.lower().replace("_", "-"): version for name, _, version in named}
    return {"python": platform.python_version(), **versions}
