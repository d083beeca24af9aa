"""The arguments and options that commands share, and their standard streams."""

import sys
from collections.abc import Callable, Iterable, Iterator
from io import BufferedReader
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar, cast

import typer

if TYPE_CHECKING:
    from reorderlab.corpus.settings import GivenAnnotation

Answer = TypeVar("Answer")

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The experiment's folder.")]
SystemName = Annotated[str, typer.Argument(metavar="SYSTEM", help="A name under `systems`.")]
Encoding = Annotated[str | None, typer.Option(help="The input's, if not UTF-8.")]
Conllu = Annotated[Path | None, typer.Option(help="The text's dependencies, in CoNLL-U.")]
Trees = Annotated[Path | None, typer.Option(help="The text's Penn-style trees.")]
Roles = Annotated[Path | None, typer.Option(help="The text's semantic roles.")]
Run = Annotated[int, typer.Option(min=1, help="The tuning run whose weights are used.")]
Threads = Annotated[int, typer.Option(min=1, help="Sentences translated at once.")]

STANDARD_INPUT = "standard input"


def read_input(encoding: str | None) -> Iterator[str]:
    from reorderlab.text.reader import clean

    return map(clean, read_raw_input(encoding))


def read_raw_input(encoding: str | None) -> Iterator[str]:
    from reorderlab.base.progress import tracked
    from reorderlab.text.reader import decode_lines

    lines = decode_lines(cast(BufferedReader, sys.stdin.buffer), STANDARD_INPUT, encoding)
    return tracked(lines, "lines read")


def answer_input(
    answer: Callable[[Iterable[str]], Iterable[Answer]],
    encoding: str | None,
    given: "GivenAnnotation",
) -> Iterator[Answer]:
    """Each line's answer as soon as the line is there. Given annotation needs the whole text."""
    from reorderlab.annotation.parsing import BATCH_LINES
    from reorderlab.base.progress import tracked
    from reorderlab.text.bursts import read_bursts

    if given.annotation_files:
        return iter(answer(read_input(encoding)))
    stream = cast(BufferedReader, sys.stdin.buffer)
    bursts = read_bursts(stream, STANDARD_INPUT, encoding, BATCH_LINES)
    return tracked(chain.from_iterable(map(answer, bursts)), "lines answered")


def write_output(lines: Iterable[str]) -> None:
    """As UTF-8, whatever the locale."""
    for line in lines:
        sys.stdout.buffer.write(f"{line}\n".encode())
        sys.stdout.buffer.flush()
