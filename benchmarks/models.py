"""What reordering models cost in the search, and in filling their factors."""

import time
from contextlib import chdir
from pathlib import Path
from statistics import median
from typing import Annotated

import typer

from benchmarks.programs import median_and_range, report
from reorderlab.base.files import stored_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.systems.manifest import Manifest

REPEATS = 3


class Searches:
    """One system on a test set, with its rules and factors at hand."""

    def __init__(self, name: str, test: str) -> None:
        manifest = Manifest.find(Path(), name)
        self.system, text = manifest.system, Path(f"results/text/test-{test}/source.txt")
        factors = [
            Path(f"results/models/{m}/factors/test-{test}.jsonl") for m, _ in self.system.models
        ]
        self._batch = Batch.read(self.system, text, factors)
        self._batch.keep_rules(threads=2)
        self._weights = read_weights(manifest.weights_of(1), self.system.stored_features(factors))

    def seconds(self) -> float:
        start = time.perf_counter()
        self._batch.search(self._weights, with_steps=True)
        return time.perf_counter() - start


def step_seconds(pattern: str) -> float:
    """From Snakemake's record of a job. That includes starting Python and loading."""
    return sum(
        float([*stored_lines(p)][1].split()[0]) for p in Path("results/benchmarks").glob(pattern)
    )


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    systems: list[str],
    test: str = "test",
) -> None:
    """The search's time for each of SYSTEMS against the first one's, timed in turn."""
    rows = []
    with chdir(folder):
        searches = [Searches(name, test) for name in systems]
        rounds = [[searched.seconds() for searched in searches] for _ in range(REPEATS)]
        for number, (name, searched) in enumerate(zip(systems, searches, strict=True)):
            seconds = median(times[number] for times in rounds)
            ratios = median_and_range([times[number] / times[0] for times in rounds])
            models = (model for model, _ in searched.system.models)
            filling = sum(step_seconds(f"fill_factors/{m}.test-{test}.tsv") for m in models)
            rows.append((name, seconds, *ratios, filling))
    header = ["system", "search_s", "ratio", "least", "most", "factors_s"]
    report(out / f"cost.{systems[0]}.tsv", header, rows)


if __name__ == "__main__":
    typer.run(main)
