"""What the checks report on real outputs, and whether they find a dropped line."""

from itertools import chain
from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from reorderlab.encoder.encoding import Encoder
from reorderlab.outputs.checks import (
    Summary,
    check_source,
    check_translation,
    measure_fit,
    summarize,
)
from reorderlab.outputs.checks.fit import out_of_step
from reorderlab.outputs.findings import Finding
from reorderlab.text.reader import read_lines
from reorderlab.text.side import Side

SHOWN_LINES, BATCH_LINES, DROPS, NEAR_LINES = 3, 200, 9, 3


def main(
    source: Path,
    reference: Path,
    outputs: list[Path],
    languages: Annotated[str, typer.Option(help="Such as en-de.")],
    vectors: Annotated[
        Path | None, typer.Option(help="A folder for this test set's vectors. It adds the encoder.")
    ] = None,
    tokenized: bool = False,
) -> None:
    """Print each finding with its first lines. With the encoder, also drop lines from each text."""
    source_language, target_language = languages.split("-", 1)
    pair = source_language, target_language
    sources, wanted = list(read_lines(source)), list(read_lines(reference))

    def summaries(path: Path, language: str) -> list[Summary]:
        side = Side(role="source", language=language, tokenized=tokenized, lowercase=False)
        return _summaries(path, side, vectors) if vectors else []

    source_summaries = summaries(source, source_language)
    unread = [summary.unread for summary in source_summaries]
    _print(source, check_source(sources, source_language, unread), sources, sources)
    for path in [reference, *outputs]:
        lines, encoded = list(read_lines(path)), summaries(path, target_language)
        fit = measure_fit(source_summaries, encoded) if vectors else None
        found = check_translation(lines, sources, None if path == reference else wanted, pair, fit)
        _print(path, found, lines, sources)
        if vectors:
            drops = np.linspace(0, len(lines), DROPS + 2, dtype=int)[1:-1]
            misses = [_miss(source_summaries, encoded, drop) for drop in drops]
            near = sum(miss is not None and abs(miss) <= NEAR_LINES for miss in misses)
            print(f"{path.name}\tdropped line\t{near} of {DROPS} named\toff by {misses}")


def _summaries(path: Path, side: Side, folder: Path) -> list[Summary]:
    if not (kept := folder / f"{path.name}.npz").exists():
        encoder, words = Encoder(), list(map(side.tokenize, read_lines(path)))
        batches = (words[n : n + BATCH_LINES] for n in range(0, len(words), BATCH_LINES))
        found = map(summarize, chain.from_iterable(map(encoder.encode, batches)))
        vectors, unread = zip(*found, strict=True)
        folder.mkdir(parents=True, exist_ok=True)
        np.savez(kept, vectors=vectors, unread=unread)
    with np.load(kept) as arrays:
        return list(map(Summary, arrays["vectors"], arrays["unread"]))


def _print(path: Path, findings: list[Finding], lines: list[str], sources: list[str]) -> None:
    for check, numbers, message, voids in findings:
        print(path.name, check, len(numbers), "voids" if voids else "judged", message, sep="\t")
        for n in numbers[:SHOWN_LINES]:
            print(f"    {n}\t{sources[n - 1][:100]}\t{lines[n - 1][:100]}")


def _miss(sources: list[Summary], lines: list[Summary], drop: int) -> int | None:
    """How far the first line that is out of step is from a dropped one, if any is found."""
    blank = Summary(np.zeros_like(lines[0].vector), 0)
    (finding,) = out_of_step(measure_fit(sources, [*lines[:drop], *lines[drop + 1 :], blank]))
    return int(finding.lines[0] - 1 - drop) if finding.lines else None


if __name__ == "__main__":
    typer.run(main)
