"""Mean model score against time, for us, Moses and Moses2, on the same tables and weights."""

import json
import sys
from itertools import islice
from pathlib import Path
from statistics import fmean
from typing import Annotated

import numpy as np
import pandas as pd
import typer
from matplotlib.figure import Figure

from benchmarks import moses_decoders
from benchmarks.moses_decoders import Decoded
from benchmarks.programs import report, run
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.language_model import compile_arpa
from reorderlab.decoding.moses_tables import import_table
from reorderlab.systems.manifest import Manifest
from reorderlab.systems.moses_export import export_system

COLUMNS = ["decoder", "beam", "loading_s", "seconds", "mean_score", "peak_mb"]
# A later file of the set-up, which shows that the earlier ones are whole.
READY = "table.bin"
# For each source side. Moses is at its quickest with a table that is pruned ahead of time.
MOST_RULES = 100


def prepare(folder: Path, system: str, lines: list[str], out: Path, moses: Path | None) -> None:
    """Every decoder gets the exported rules that the text can use."""
    if not (out / READY).exists():
        export_system(folder, system, out, text=lines, most=MOST_RULES)
        write_lines(out / "text", lines)
        compile_arpa(out / "lm.arpa", out / "lm.bin")
        (rules,) = (p for p in (out / "phrase-table", out / "rule-table") if p.exists())
        orientations = out / "reordering-table"
        import_table(rules, orientations if orientations.exists() else None, out / READY)
    if moses and not (out / "moses2.ini").exists():
        moses_decoders.binarize(moses, out)


def decode_ours(folder: Path, system: str, out: Path, beam: int, threads: int) -> Decoded:
    manifest = Manifest.find(folder, system)
    weights = read_weights(folder / manifest.weights_of(1), manifest.system.features())
    search = manifest.system.search.model_dump() | {"beam": beam}
    arguments = map(json.dumps, (search, weights, threads))
    finished = run(sys.executable, "-m", "benchmarks.decode_once", out, *arguments)
    loading, seconds, scores = json.loads(finished.output)
    return Decoded(loading, seconds, scores, finished.peak_mb)


def speed_ratios(table: pd.DataFrame) -> list[tuple[str, int, float | str]]:
    """A peer's time, over ours for the same mean score: interpolated, and never extrapolated."""
    ours = table[table.decoder == "reorderlab"].sort_values("beam")
    scores, times = ours.mean_score.cummax(), np.log(ours.seconds)
    return [
        (
            name,
            beam,
            seconds / np.exp(np.interp(score, scores, times))
            if score <= scores.max()
            else "not reached",
        )
        for name, beam, seconds, score in table[["decoder", "beam", "seconds", "mean_score"]].values
        if name != "reorderlab"
    ]


def plot(table: pd.DataFrame, title: str, path: Path) -> None:
    figure = Figure((5, 3.4), layout="constrained")
    axes = figure.subplots()
    for name, of_decoder in table.groupby("decoder", sort=False):
        axes.semilogx(of_decoder.seconds, of_decoder.mean_score, "o-", label=name)
        for row in of_decoder.itertuples():
            axes.annotate(
                str(row.beam),
                (row.seconds, row.mean_score),
                (4, -9),
                textcoords="offset points",
                size=7,
            )
    axes.set(xlabel="seconds", ylabel="mean model score", title=title)
    axes.legend()
    figure.savefig(path, dpi=110)


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    system: Annotated[str, typer.Argument(help="One of its systems without models.")],
    out: Annotated[Path, typer.Argument(help="For the tables and the results.")],
    moses: Annotated[Path | None, typer.Option(help="The folder of a Moses build.")] = None,
    test: str = "test",
    sentences: Annotated[int | None, typer.Option(help="Use only the first ones.")] = None,
    beams: Annotated[str, typer.Option(help="Ours.")] = "5,10,25,50,100,200,400,1000",
    moses2_beams: str = "25,100,400,2000",
    moses_beams: str = "25,400",
    threads: int = 2,
) -> None:
    """Decode a test set over several beam sizes, and compare the times at equal model scores."""
    out = out.resolve()
    text = stored_lines(folder / f"results/text/test-{test}/source.txt")
    prepare(folder, system, list(islice(filter(None, text), sentences)), out, moses)

    def sizes(listed: str) -> list[int]:
        return [int(size) for size in listed.split(",") if size]

    runs = [("reorderlab", b, decode_ours(folder, system, out, b, threads)) for b in sizes(beams)]
    if moses:
        for name, listed in {"moses2": moses2_beams, "moses": moses_beams}.items():
            runs += [
                (name, b, moses_decoders.decode(moses, name, out, b, threads))
                for b in sizes(listed)
            ]
    rows = [
        (name, b, d.loading, d.seconds, fmean(d.scores), round(d.peak_mb)) for name, b, d in runs
    ]
    report(out / "curves.tsv", COLUMNS, rows)
    table = pd.DataFrame(rows, columns=COLUMNS)
    report(out / "ratios.tsv", ["peer", "beam", "times_slower"], speed_ratios(table))
    plot(table, f"{folder.resolve().name}: {system}", out / "curves.png")


if __name__ == "__main__":
    typer.run(main)
