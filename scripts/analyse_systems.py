from pathlib import Path

from reorderlab.analysis.outputs import Outputs
from reorderlab.analysis.systems import write_lengths, write_weights
from reorderlab.analysis.widths import write_widths
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    tests = {test: Outputs(**own) for test, own in job.in_order("tests").items()}
    runs = {system: list(map(Path, own)) for system, own in job.in_order("weights").items()}
    write_weights(runs, job.output("weights"))
    write_widths(tests, job.output("widths"))
    write_lengths(
        job.inputs_by("evaluations", "metrics"),
        {test: own.source for test, own in tests.items()},
        job.in_order("baselines"),
        job.output("lengths"),
    )
