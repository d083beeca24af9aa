from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import FillFactors
from reorderlab.models.training.factors import fill_factors

with Job(snakemake) as job:
    step = job.step(FillFactors)
    fill_factors(
        *step.model, job.inputs("annotation"), job.output("factors"), *job.inputs("references")
    )
