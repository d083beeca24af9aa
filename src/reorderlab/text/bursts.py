"""Input in the portions in which it arrives, so that a program can wait for each line's answer."""

from collections.abc import Iterable, Iterator
from io import BufferedReader
from select import select

from reorderlab.text.reader import clean, decode_chunks, lines_by_chunk

# Long enough for `cat` to refill a pipe, and too short for a person to notice.
_PAUSE_SECONDS = 0.02


class Burst(list[str]):
    """Clean lines that know their place in the input, for messages."""

    def __init__(self, lines: Iterable[str], first_number: int) -> None:
        super().__init__(lines)
        self.first_number = first_number


def read_bursts(
    stream: BufferedReader, name: str, encoding: str | None, size: int
) -> Iterator[Burst]:
    """`size` lines at a time, or fewer where the input pauses."""
    waiting: list[str] = []
    number = 1
    for lines in lines_by_chunk(decode_chunks(stream, name, encoding), name):
        waiting += map(clean, lines)
        while len(waiting) >= size or (waiting and _has_paused(stream)):
            burst, waiting = Burst(waiting[:size], number), waiting[size:]
            number += len(burst)
            yield burst
    if waiting:
        yield Burst(waiting, number)


def _has_paused(stream: BufferedReader) -> bool:
    return not stream.seekable() and not select([stream], [], [], _PAUSE_SECONDS)[0]
