from reorderlab.jobs.checks import check_inputs
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import CheckInputs

with Job(snakemake) as job:
    check_inputs(job.step(CheckInputs), job.output("report"))
