"""The arguments and options that commands share, and their standard streams."""

import sys
from collections.abc import Callable, Iterable, Iterator
from io import BufferedReader
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar, cast

import typer

if TYPE_CHECKING:
    from reorderlab.corpus.formats.text_file import Pipes, TextFile
    from reorderlab.corpus.settings import FileLanguages, GivenAnnotation
    from reorderlab.encoder.settings import EncoderSettings
    from reorderlab.text.side import Side

Answer = TypeVar("Answer")

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The experiment's folder.")]
SystemName = Annotated[str, typer.Argument(metavar="SYSTEM", help="A name under `systems`.")]
Encoding = Annotated[str | None, typer.Option(help="The input's, if not UTF-8.")]
Conllu = Annotated[Path | None, typer.Option(help="The text's dependencies, in CoNLL-U.")]
Trees = Annotated[Path | None, typer.Option(help="The text's Penn-style trees.")]
Roles = Annotated[Path | None, typer.Option(help="The text's semantic roles.")]
Run = Annotated[int, typer.Option(min=1, help="The tuning run whose weights are used.")]
Threads = Annotated[int, typer.Option(min=1, help="Sentences translated at once.")]
Tokenized = Annotated[bool, typer.Option("--tokenized", help="Spaces already separate the words.")]
Model = Annotated[
    str | None, typer.Option(help="An encoder on the Hugging Face hub, or a folder. [LaBSE]")
]
Layer = Annotated[int | None, typer.Option(min=0, help="The encoder's layer. [6]")]

STANDARD_INPUT = "standard input"


def encoder_settings(model: str | None, layer: int | None) -> "EncoderSettings":
    from reorderlab.encoder.settings import EncoderSettings

    given = {"model": model, "layer": layer}
    return EncoderSettings.model_validate({k: v for k, v in given.items() if v is not None})


def open_input(
    path: Path | None,
    encoding: str | None,
    languages: "FileLanguages | None" = None,
    pipes: "Pipes | None" = None,
) -> "TextFile":
    """The file at `path`, or standard input if there is none."""
    from reorderlab.corpus.formats.text_file import TextFile

    stream = None if path else cast(BufferedReader, sys.stdin.buffer)
    return TextFile(path or Path(STANDARD_INPUT), encoding, languages, stream=stream, pipes=pipes)


def languages_of(source: "Side") -> "FileLanguages":
    """The languages by which a system's source is found in a file that has several."""
    from reorderlab.corpus.settings import FileLanguages

    return FileLanguages(source=source.language, target="")


def read_input(
    encoding: str | None, languages: "FileLanguages", path: Path | None = None
) -> Iterator[str]:
    """The source sentences, in any format that the workflow reads."""
    from reorderlab.base.progress import tracked
    from reorderlab.corpus.one_side import read_side

    segments = read_side(open_input(path, encoding, languages), "source")
    return tracked((segment.line for segment in segments), "lines read")


def answer_input(
    answer: Callable[[Iterable[str]], Iterable[Answer]],
    encoding: str | None,
    source: "Side",
    given: "GivenAnnotation",
) -> Iterator[Answer]:
    """Each line's answer as soon as the line is there. Given annotation needs the whole text."""
    from reorderlab.base.parallel import BATCH_LINES
    from reorderlab.base.progress import tracked
    from reorderlab.corpus.one_side import arriving_segments
    from reorderlab.text.streaming import line_batches

    languages = languages_of(source)
    if given.annotation_files:
        return iter(answer(read_input(encoding, languages)))
    portions = arriving_segments(open_input(None, encoding, languages), "source")
    arrivals = ([segment.line for segment in portion] for portion in portions)
    batches = line_batches(arrivals, cast(BufferedReader, sys.stdin.buffer), BATCH_LINES)
    return tracked(chain.from_iterable(map(answer, batches)), "lines answered")


def write_output(lines: Iterable[str]) -> None:
    """Write the lines to standard output as UTF-8, whatever the locale."""
    for line in lines:
        sys.stdout.buffer.write(f"{line}\n".encode())
        sys.stdout.buffer.flush()
