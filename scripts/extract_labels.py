from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import ExtractLabels
from reorderlab.models.training.labels import extract_labels

with Job(snakemake) as job:
    extract_labels(
        job.step(ExtractLabels).model,
        annotation=job.inputs("annotation"),
        source=job.input("source"),
        target=job.input("target"),
        links=job.input("links"),
        output=job.output("labels"),
    )
