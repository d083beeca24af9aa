from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import TrainClassifier
from reorderlab.models.training.classifier import train_classifier

with Job(snakemake) as job:
    step = job.step(TrainClassifier)
    outputs = {name: job.output(name) for name in ("folder", "accuracy")}
    vectors = job.optional_input("vectors")
    train_classifier(step.model, job.input("labels"), step.seed, vectors=vectors, **outputs)
