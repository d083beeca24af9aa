"""Input in the portions in which it arrives, so that a program can wait for each line's answer."""

from collections.abc import Iterable, Iterator
from io import BufferedReader
from select import select

# Long enough for `cat` to refill a pipe, and too short for a person to notice.
_PAUSE_SECONDS = 0.02


class LineBatch(list[str]):
    """Clean lines that know their place in the input, for messages."""

    def __init__(self, lines: Iterable[str], first_number: int) -> None:
        super().__init__(lines)
        self.first_number = first_number


def line_batches(
    arrivals: Iterable[list[str]], stream: BufferedReader, size: int
) -> Iterator[LineBatch]:
    """The lines that arrive from `stream`: `size` at a time, or fewer where it pauses."""
    waiting: list[str] = []
    number = 1
    for lines in arrivals:
        waiting += lines
        while len(waiting) >= size or (waiting and has_paused(stream)):
            batch = LineBatch(waiting[:size], number)
            del waiting[:size]
            number += len(batch)
            yield batch
    if waiting:
        yield LineBatch(waiting, number)


def as_list(lines: Iterable[str]) -> list[str]:
    """The lines in a list, to read them twice. A `LineBatch` keeps its place in the input."""
    return lines if isinstance(lines, list) else list(lines)


def has_paused(stream: BufferedReader) -> bool:
    return not stream.seekable() and not select([stream], [], [], _PAUSE_SECONDS)[0]
