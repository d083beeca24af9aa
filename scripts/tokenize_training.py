from reorderlab.corpus.preparation import tokenize_training
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import TokenizeTraining

with Job(snakemake) as job:
    step = job.step(TokenizeTraining)
    outputs = {name: job.output(name) for name in ("source", "target", "kept")}
    sides = step.source, step.target
    tokenize_training(step.part, sides, step.filter, **outputs, threads=job.threads)
