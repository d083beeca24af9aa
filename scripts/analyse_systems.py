from pathlib import Path

from reorderlab.evaluation.analysis.outputs import Outputs
from reorderlab.evaluation.analysis.systems import write_lengths, write_weights
from reorderlab.evaluation.analysis.widths import write_widths
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    tests = {test: Outputs(**fields) for test, fields in job.in_order("tests").items()}
    runs = {system: list(map(Path, paths)) for system, paths in job.in_order("weights").items()}
    write_weights(runs, job.output("weights"))
    write_widths(tests, job.output("widths"))
    write_lengths(
        job.inputs_by("evaluations", "metrics"),
        {test: outputs.source for test, outputs in tests.items()},
        job.in_order("baselines"),
        job.output("lengths"),
    )
