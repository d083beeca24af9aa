"""How each step's time and memory grow with the corpus."""

from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from benchmarks.programs import report
from reorderlab.base.usage import Usage, read_usage

# These differ too much between systems, or between models, to be summed.
ONE_ROW_EACH = ("tune", "train_classifier")


def usage_by_step(folder: Path) -> pd.DataFrame:
    """Each step's processor time over all its jobs, and the peak memory of its largest."""
    jobs = pd.DataFrame(read_usage(folder), columns=Usage._fields)
    named = jobs.job.str.split().str[:2].str.join(" ")
    steps = named.where(jobs.rule.isin(ONE_ROW_EACH), jobs.rule).rename("step")
    return jobs.groupby(steps).agg({"cpu_seconds": "sum", "peak_mb": "max"})


def main(
    small: Annotated[Path, typer.Argument(help="A finished experiment.")],
    large: Annotated[Path, typer.Argument(help="The same on more text.")],
    out: Annotated[Path, typer.Argument(help="For the results.")],
) -> None:
    """From the jobs' own records. Processor time is summed over a step's jobs."""
    before, after = usage_by_step(small), usage_by_step(large)
    growth = after / before
    table = after.join(growth.add_suffix("_growth")).sort_values("cpu_seconds", ascending=False)
    report(out / "scale.tsv", ["step", *table.columns], table.itertuples())


if __name__ == "__main__":
    typer.run(main)
