"""The time and memory of the commands that use a trained system, on one line and on a text."""

from pathlib import Path
from statistics import median
from typing import Annotated

import typer

from benchmarks.programs import REORDERLAB, report, run
from reorderlab.base.files import stored_lines, write_lines


def commands(folder: Path, system: str, text: Path) -> dict[str, list[object]]:
    """The arguments of each command. `rerank` gets the system's own 100-best lists."""
    listed = run(REORDERLAB, "translate", folder, system, "--n-best", 100, stdin=text).output
    (lists := text.with_suffix(".lists")).write_text(listed, "utf-8")
    return {
        "annotate": [folder],
        "preorder": [folder, system],
        "translate": [folder, system],
        "explain": [folder, system],
        "rerank": [folder, system, "--source", text, "--candidates", lists],
    }


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    system: Annotated[str, typer.Argument(help="One of its systems with models.")],
    text: Annotated[Path, typer.Argument(help="A source text.")],
    out: Annotated[Path, typer.Argument(help="For the inputs and the results.")],
    sentences: int = 300,
    rounds: int = 3,
) -> None:
    """Run each command as a user does, with all its loading."""
    lines, rows = list(stored_lines(text)), []
    for count in (1, sentences):
        write_lines(source := out / f"{count}.txt", lines[:count])
        for name, arguments in commands(folder, system, source).items():
            runs = [run(REORDERLAB, name, *arguments, stdin=source) for _ in range(rounds)]
            rows.append((name, count, median(r.seconds for r in runs), round(runs[0].peak_mb)))
    report(out / "commands.tsv", ["command", "lines", "seconds", "peak_mb"], rows)


if __name__ == "__main__":
    typer.run(main)
