"""Mean model score against time, for us, Moses and Moses2, on the same tables and weights."""

import json
import sys
from collections.abc import Callable
from functools import partial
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
from benchmarks.programs import median_and_range, report, run
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.language_model import compile_arpa
from reorderlab.decoding.moses_tables import import_table
from reorderlab.systems.manifest import Manifest
from reorderlab.systems.moses_export import export_system

COLUMNS = ["round", "decoder", "beam", "loading_s", "seconds", "mean_score", "peak_mb"]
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


def timing(decode: Callable[[], Decoded], least_seconds: float) -> list[float]:
    """The mean of enough decodings. Each is a new process, so none finds another's caches."""
    runs = [decode()]
    while sum(decoded.seconds for decoded in runs) < least_seconds:
        runs.append(decode())
    loading, seconds = fmean(d.loading for d in runs), fmean(d.seconds for d in runs)
    return [loading, seconds, fmean(runs[0].scores), round(runs[0].peak_mb)]


def speed_ratios(table: pd.DataFrame) -> pd.Series:
    """In one round, each peer's time over ours for the same mean score, with loading for both.

    Ours is interpolated between beams. For a score that we never reach, there is no ratio.
    """
    table = table.assign(seconds=table.loading_s + table.seconds)
    is_ours = table.decoder == "reorderlab"
    ours, peers = table[is_ours].sort_values("beam"), table[~is_ours].set_index(["decoder", "beam"])
    log_times = np.interp(
        peers.mean_score, ours.mean_score.cummax(), np.log(ours.seconds), right=np.nan
    )
    return pd.Series(peers.seconds / np.exp(log_times))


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
    rounds: Annotated[int, typer.Option(help="Each times every decoder and beam in turn.")] = 3,
    least_seconds: Annotated[float, typer.Option(help="Of one timing.")] = 5,
) -> None:
    """Decode a test set over several beam sizes, and compare the times at equal model scores."""
    out = out.resolve()
    text = stored_lines(folder / f"results/text/test-{test}/source.txt")
    prepare(folder, system, list(islice(filter(None, text), sentences)), out, moses)

    decoders = {"reorderlab": (partial(decode_ours, folder, system), beams)}
    if moses:
        for name, listed in {"moses2": moses2_beams, "moses": moses_beams}.items():
            decoders[name] = partial(moses_decoders.decode, moses, name), listed
    rows = [
        (number, name, beam, *timing(partial(decode, out, beam, threads), least_seconds))
        for number in range(1, rounds + 1)
        for name, (decode, listed) in decoders.items()
        for beam in map(int, filter(None, listed.split(",")))
    ]
    report(out / "curves.tsv", COLUMNS, rows)
    table = pd.DataFrame(rows, columns=COLUMNS)
    ratios = pd.concat([speed_ratios(of_round) for _, of_round in table.groupby("round")], axis=1)
    report(
        out / "ratios.tsv",
        ["peer", "beam", "times_slower", "least", "most"],
        [(*peer, *median_and_range(values)) for peer, *values in ratios.itertuples()],
    )
    medians = table.groupby(["decoder", "beam"], sort=False, as_index=False).median()
    plot(medians, f"{folder.resolve().name}: {system}", out / "curves.png")


if __name__ == "__main__":
    typer.run(main)
