from reorderlab.decoding.class_model import train_class_model
from reorderlab.decoding.settings import ClassModel
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    train_class_model(
        job.inputs("texts"),
        ClassModel(**job.settings["settings"]),
        Side(**job.settings["side"]),
        job.output("folder"),
        job.memory_mb,
    )
