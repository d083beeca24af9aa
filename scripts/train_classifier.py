from reorderlab.jobs.job import Job
from reorderlab.models.registry import make_model
from reorderlab.models.training.classifier import train_classifier

with Job(snakemake) as job:
    train_classifier(
        make_model(job.settings["model"]),
        job.input("labels"),
        job.settings["seed"],
        folder=job.output("folder"),
        accuracy=job.output("accuracy"),
    )
