"""Whether tuning collapses on its way, and whether it stops too soon."""

from contextlib import chdir
from itertools import accumulate
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from benchmarks.programs import report
from reorderlab.systems.manifest import Manifest
from reorderlab.tuning.checkpoints import Checkpoints
from reorderlab.tuning.dev_set import read_dev_set
from reorderlab.tuning.history import Round, has_converged
from reorderlab.tuning.loop import iterate
from reorderlab.tuning.settings import Tuning


def twice_as_long(name: str, run: int, threads: int) -> tuple[list[Round], int]:
    """A default run that goes on for as long again, and the iteration at which it would stop."""
    system, usual = Manifest.find(Path(), name).system, Tuning()
    factors = [Path(f"results/models/{model}/factors/dev.jsonl") for model, _ in system.models]
    text, references = (Path("results/text/dev", n) for n in ("source.txt", "references.jsonl"))
    dev = read_dev_set(system, usual, text, references, factors, threads)
    longer = Tuning(iterations=2 * usual.iterations, stop_early=False)
    history, stop = [], usual.iterations
    with TemporaryDirectory() as scratch:
        checkpoints = Checkpoints(Path(scratch, "checkpoints"), "", [])
        features = system.stored_features(factors)
        for done in iterate(dev, features, longer, [1, run], checkpoints, threads):
            print(name, done.as_row(), flush=True)
            history.append(done)
            if has_converged(history):
                stop = min(stop, len(history))
            if len(history) == 2 * stop:
                break
    return history, stop


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    systems: list[str],
    run: int = 1,
    threads: int = 1,
) -> None:
    """Tune each of SYSTEMS for twice the iterations that it takes by default."""
    rows = []
    for name in systems:
        with chdir(folder):
            history, stop = twice_as_long(name, run, threads)
        bleus = [done.bleu for done in history]
        best = list(accumulate(bleus, max))
        fall = max(highest - bleu for highest, bleu in zip(best, bleus, strict=True))
        halvings = sum(done.halvings for done in history)
        rows.append(
            (name, stop, bleus[0], best[stop - 1], fall, best[-1] - best[stop - 1], halvings)
        )
    columns = ["system", "iterations", "first", "best", "largest_fall", "added_later", "halvings"]
    report(out / "convergence.tsv", columns, rows)


if __name__ == "__main__":
    typer.run(main)
