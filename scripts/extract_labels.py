from reorderlab.jobs.job import Job
from reorderlab.models.registry import make_model
from reorderlab.models.training.labels import extract_labels

with Job(snakemake) as job:
    extract_labels(
        make_model(job.settings["model"]),
        annotation=job.inputs("annotation"),
        source=job.input("source"),
        target=job.input("target"),
        links=job.input("links"),
        output=job.output("labels"),
    )
