from reorderlab.jobs.job import Job
from reorderlab.models.registry import make_model
from reorderlab.models.training.factors import fill_factors

with Job(snakemake) as job:
    fill_factors(
        make_model(job.settings["model"]),
        job.input("classifier"),
        job.inputs("annotation"),
        job.output("factors"),
        *job.inputs("references"),
    )
