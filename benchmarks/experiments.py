"""The time and memory of a whole experiment, beside another checkout's."""

from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from benchmarks.programs import both_checkouts, median_and_range, report, run
from benchmarks.scale import usage_by_step
from reorderlab.base.tsv import read_table

ALL_STEPS, CLOCK = "(all steps)", "(on the clock)"
# Earlier releases encoded the text in the step that trained on it.
NEURAL_ORDER = ["encode_source", "train_classifier neural-order"]


def steps_of(folder: Path, seconds: float) -> pd.DataFrame:
    """Each step's usage, then that of all steps, and then the run's `seconds` on the clock."""
    steps = usage_by_step(folder).rename(columns={"cpu_seconds": "seconds"})
    steps.loc[ALL_STEPS] = [steps.seconds.sum(), steps.peak_mb.max()]
    steps.loc[CLOCK] = [seconds, steps.peak_mb.max()]
    if len(parts := steps[steps.index.isin(NEURAL_ORDER)]):
        steps.loc["(neural-order, with encoding)"] = [parts.seconds.sum(), parts.peak_mb.max()]
    return steps


def dev_scores(folder: Path) -> pd.DataFrame:
    """For each system, the mean and the spread of its runs' best dev score with the whole beam."""

    def chosen(history: pd.DataFrame) -> float:
        beams = history.get("beam", pd.Series(0, history.index))
        return float(history.objective[beams == beams.max()].max())

    histories = sorted(folder.glob("results/systems/*/tuning.*.tsv"))
    runs = [(path.parent.name, chosen(read_table(path))) for path in histories]
    return pd.DataFrame(runs, columns=["system", "dev"]).groupby("system").dev.agg(["mean", "std"])


def main(
    out: Annotated[Path, typer.Argument(help="A new folder, for the runs and the results.")],
    arguments: Annotated[list[str], typer.Argument(help="Those of `reorderlab run`, after `--`.")],
    against: Annotated[Path, typer.Option(help="Another checkout, with its .venv.")],
    data: Annotated[Path | None, typer.Option(help="The folder that holds the corpora.")] = None,
    rounds: int = 3,
) -> None:
    """Run the experiment from nothing with each checkout in turn."""
    programs = both_checkouts(against)
    steps: dict[str, list[pd.DataFrame]] = {name: [] for name in programs}
    for number in range(1, rounds + 1):
        for name, command in programs.items():
            (folder := out / f"{name}.{number}").mkdir(parents=True)
            if data:
                (folder / "data").symlink_to(data.resolve())
            seconds = run(command, "run", folder, *arguments).seconds
            steps[name].append(steps_of(folder, seconds))

    shares = pd.concat(
        [a.seconds / b.seconds for a, b in zip(*steps.values(), strict=True)], axis=1
    )
    ours, theirs = (pd.concat(tables).groupby("step").median() for tables in steps.values())
    table = ours.join(theirs.add_suffix("_other"), how="outer").sort_values(
        "seconds", ascending=False
    )
    report(
        out / "steps.tsv",
        ["step", *table.columns, "share_of_other_time", "lowest", "highest"],
        [(*row, *median_and_range(list(shares.loc[row.Index]))) for row in table.itertuples()],
    )
    scores = dev_scores(out / "this.1").join(dev_scores(out / "other.1").add_suffix("_other"))
    report(out / "dev.tsv", ["system", *scores.columns], scores.itertuples())


if __name__ == "__main__":
    typer.run(main)
