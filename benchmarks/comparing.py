"""The time and memory of `compare`, beside another checkout's."""

import os
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.programs import both_checkouts, median_and_range, report, run


def main(
    out: Path,
    arguments: Annotated[list[str], typer.Argument(help="Those of `compare`, after `--`.")],
    against: Annotated[Path, typer.Option(help="Another checkout, with its .venv.")],
    rounds: int = 3,
) -> None:
    """Run each checkout once, and then repeat both in turn with nothing new.

    The first runs start from nothing only if OUT is new.
    """
    os.environ["XDG_CACHE_HOME"] = str((out / "cache").resolve())
    os.environ.setdefault("HF_HOME", str(Path.home() / ".cache/huggingface"))
    programs = both_checkouts(against)
    ours, theirs = zip(
        *(
            [
                run(command, "compare", *arguments, "--out", out / name)
                for name, command in programs.items()
            ]
            for _ in range(1 + rounds)
        ),
        strict=True,
    )
    rows = []
    for name, own, other in (("first", ours[:1], theirs[:1]), ("repeated", ours[1:], theirs[1:])):
        ratios = [a.seconds / b.seconds for a, b in zip(own, other, strict=True)]
        seconds = median_and_range([finished.seconds for finished in own])[0]
        rows.append([name, seconds, max(f.peak_mb for f in own), *median_and_range(ratios)])
    header = ["run", "seconds", "peak_mb", "share_of_other_time", "lowest", "highest"]
    report(out / "comparing.tsv", header, rows)


if __name__ == "__main__":
    typer.run(main)
