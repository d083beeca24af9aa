"""Parts of the public corpora, for experiments that decide a setting."""

import random
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from reorderlab.base.files import write_lines
from reorderlab.text.reader import read_lines

app = typer.Typer(help=__doc__)
Source = Annotated[Path, typer.Argument(help="The training text's source side.")]
Target = Annotated[Path, typer.Argument(help="Its target side.")]
Out = Annotated[Path, typer.Argument(help="A folder for the parts.")]
Pair = tuple[str, str]


def read_pairs(source: Path, target: Path) -> list[Pair]:
    return list(zip(read_lines(source), read_lines(target), strict=True))


def write_pairs(stem: Path, pairs: list[Pair]) -> None:
    write_lines(stem.with_suffix(".source"), (source for source, _ in pairs))
    write_lines(stem.with_suffix(".target"), (target for _, target in pairs))


@app.command()
def tenth(source: Source, target: Target, out: Out) -> None:
    """Write every tenth pair to OUT/train.source and OUT/train.target."""
    write_pairs(out / "train", read_pairs(source, target)[::10])


@app.command()
def leave_out(source: Source, target: Target, out: Out, count: int = 3000, seed: int = 1) -> None:
    """Split into OUT/left-out.* and OUT/train.*, which share no sentence."""
    pairs = read_pairs(source, target)
    uses = Counter(sentence for pair in pairs for sentence in pair)
    unique = [pair for pair in pairs if all(uses[sentence] == 1 for sentence in pair)]
    left_out = set(random.Random(seed).sample(unique, count))
    write_pairs(out / "left-out", [pair for pair in pairs if pair in left_out])
    write_pairs(out / "train", [pair for pair in pairs if pair not in left_out])


if __name__ == "__main__":
    app()
