"""The arguments and options that commands share, and their standard streams."""

import sys
from collections.abc import Iterable, Iterator
from io import BufferedReader
from pathlib import Path
from typing import Annotated, cast

import typer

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
    from reorderlab.base.progress import tracked
    from reorderlab.text.reader import clean, decode_lines

    lines = decode_lines(cast(BufferedReader, sys.stdin.buffer), STANDARD_INPUT, encoding)
    return tracked(map(clean, lines), "lines read")


def write_output(lines: Iterable[str]) -> None:
    """As UTF-8, whatever the locale."""
    sys.stdout.buffer.writelines(f"{line}\n".encode() for line in lines)
    sys.stdout.buffer.flush()
