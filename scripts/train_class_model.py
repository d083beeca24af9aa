from reorderlab.decoding.class_model import train_class_model
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import TrainClassModel

with Job(snakemake) as job:
    step = job.step(TrainClassModel)
    train_class_model(
        job.inputs("texts"), step.settings, step.side, job.output("folder"), job.memory_mb
    )
