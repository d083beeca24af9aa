from reorderlab.models.registry import make_model
from reorderlab.training.factors import fill_factors
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    fill_factors(
        make_model(job.settings["model"]),
        job.input("classifier"),
        job.inputs("annotation"),
        job.output("factors"),
        *job.inputs("references"),
    )
