"""How often the significance test tells a system from itself, with real tuning runs."""

from itertools import combinations
from pathlib import Path
from statistics import fmean
from typing import Annotated

import numpy as np
import typer

from benchmarks.programs import report
from reorderlab.base.files import stored_lines
from reorderlab.evaluation.comparison import LEVEL, compare
from reorderlab.evaluation.resampling import Resampling
from reorderlab.evaluation.statistics import TESTED_METRICS, read_statistics

RUNS = [(2, 1), (2, 2), (3, 3), (3, 1), (5, 5)]
SAMPLES = 300


def main(
    folder: Annotated[Path, typer.Argument(help="A finished experiment.")],
    system: Annotated[str, typer.Argument(help="One of its systems, with ten runs or more.")],
    test: Annotated[str, typer.Argument(help="One of its test sets.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
    trials: int = 400,
    sentences: int = 1000,
) -> None:
    """Each trial draws a test set of SENTENCES, and deals different runs to two sides."""
    measurements = folder / f"results/metrics/{system}/{test}.json"
    statistics = {name: read_statistics(measurements, name) for name in TESTED_METRICS}
    run_count, size, _ = statistics["bleu"].shape
    if run_count < max(map(sum, RUNS)) or size < sentences:
        raise SystemExit(f"This needs ten runs of `{system}`, and {sentences} test sentences.")
    random, rows = np.random.default_rng(1), []
    for first, second in RUNS:
        alarms = dict.fromkeys(TESTED_METRICS, 0)
        for trial in range(trials):
            runs, lines = random.permutation(run_count), random.permutation(size)[:sentences]
            for name, metric in TESTED_METRICS.items():
                dealt = statistics[name][runs][:, lines]
                sides = dealt[:first], dealt[first : first + second]
                found = compare(*sides, metric, Resampling((), SAMPLES, trial))
                alarms[name] += found.p_value < LEVEL
        rows.append((f"{first} and {second}", *(100 * n / trials for n in alarms.values())))
    report(out / "false_alarms.tsv", ["runs", *TESTED_METRICS], rows)

    files = (folder / f"results/translations/{system}/{test}.{n + 1}.txt" for n in range(run_count))
    outputs = [np.array(list(stored_lines(path))) for path in files]
    agreement = fmean(np.mean(one == other) for one, other in combinations(outputs, 2))
    print(f"Two runs agree on {agreement:.0%} of the sentences.")


if __name__ == "__main__":
    typer.run(main)
