from reorderlab.models.registry import make_model
from reorderlab.training.classifier import train_classifier
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    train_classifier(
        make_model(job.settings["model"]),
        job.input("labels"),
        job.settings["seed"],
        folder=job.output("folder"),
        accuracy=job.output("accuracy"),
    )
