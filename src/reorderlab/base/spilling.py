"""Keeping the compiled core's large arrays within a step's memory."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from reorderlab import _core

T = TypeVar("T")

# The rest is for Python, and for the pages of the files that the step maps.
SHARE_FOR_ARRAYS = 0.7


def within_memory(megabytes: int | None, output: Path, work: Callable[[], T]) -> T:
    """What does not fit goes to nameless files beside `output`. The result is the same."""
    if megabytes is None:
        return work()
    output.parent.mkdir(parents=True, exist_ok=True)
    return _core.with_memory_limit(int(SHARE_FOR_ARRAYS * megabytes * 2**20), output, work)
