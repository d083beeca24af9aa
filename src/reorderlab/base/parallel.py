"""Cutting work into batches, and sharing them among processes with the results in order."""

import multiprocessing
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from threading import Thread
from typing import TypeVar

from reorderlab.base.errors import MEMORY_ON_A_CLUSTER, UserError

Item = TypeVar("Item")
Result = TypeVar("Result")

BATCH_LINES = 250


def batches(items: Iterable[Item], size: int = BATCH_LINES) -> Iterator[list[Item]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, size)), [])


def map_in_order(
    function: Callable[[Item], Result], items: Iterable[Item], workers: int, batch_size: int = 1000
) -> Iterator[Result]:
    """Map in worker processes, reading a little ahead. All that is passed must be picklable."""
    if workers <= 1:
        yield from map(function, items)
        return
    pending: deque[Future[list[Result]]] = deque()
    # A worker that is not forked would run the rule's script again.
    with ProcessPoolExecutor(
        workers, multiprocessing.get_context("fork"), _end_with_parent
    ) as pool:
        try:
            for batch in batches(items, batch_size):
                pending.append(pool.submit(_map_batch, function, batch))
                if len(pending) > workers:
                    yield from pending.popleft().result()
            for future in pending:
                yield from future.result()
        except BrokenProcessPool:
            raise UserError(
                "A worker was killed, most likely for lack of memory. Use fewer cores. "
                + MEMORY_ON_A_CLUSTER
            ) from None


def _map_batch(function: Callable[[Item], Result], batch: list[Item]) -> list[Result]:
    return list(map(function, batch))


def _end_with_parent() -> None:
    """The workers of a job that is killed would otherwise wait for ever."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()
