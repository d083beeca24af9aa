"""Progress as log lines, which stay readable when jobs share a terminal or run on a cluster."""

import logging
import math
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_REPORTS = 10.0


class Progress:
    """A task's progress. Call it with (done, total) at any time: quick work prints nothing."""

    def __init__(self, activity: str, with_time_left: bool = False) -> None:
        self._activity, self._with_time_left = activity, with_time_left
        self._last_report = time.monotonic()
        self._first_call: tuple[float, int] | None = None

    def __call__(self, done: int, total: int | None = None) -> None:
        now = time.monotonic()
        start, done_before = self._first_call = self._first_call or (now, done)
        if not done or now - self._last_report < SECONDS_BETWEEN_REPORTS:
            return
        self._last_report = now
        state = f"{done / total:.0%}" if total else f"{done:,}"
        if self._with_time_left and total and done > done_before:
            minutes = (now - start) * (total - done) / (done - done_before) / 60
            state += f", about {math.ceil(minutes)} min left"
        logger.info("%s: %s", self._activity, state)


def tracked(items: Iterable[T], activity: str, total: int | None = None) -> Iterator[T]:
    progress = Progress(activity)
    for done, item in enumerate(items):
        progress(done, total)
        yield item
