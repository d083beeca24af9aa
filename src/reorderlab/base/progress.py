"""Progress as log lines, which stay readable when jobs share a terminal or run on a cluster."""

import logging
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_REPORTS = 10.0


class Progress:
    """Call with (done, total) as often as you like: quick work prints nothing."""

    def __init__(self, activity: str) -> None:
        self._activity = activity
        self._last_report = time.monotonic()

    def __call__(self, done: int, total: int | None = None) -> None:
        if (now := time.monotonic()) - self._last_report >= SECONDS_BETWEEN_REPORTS:
            self._last_report = now
            logger.info("%s: %s", self._activity, f"{done / total:.0%}" if total else f"{done:,}")


def tracked(items: Iterable[T], activity: str, total: int | None = None) -> Iterator[T]:
    progress = Progress(activity)
    for done, item in enumerate(items):
        progress(done, total)
        yield item
