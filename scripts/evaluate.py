from reorderlab.evaluation.metrics import evaluate
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import Evaluate

with Job(snakemake) as job:
    step = job.step(Evaluate)
    evaluate(
        job.inputs("translations"), job.input("references"), step.target, job.output("metrics")
    )
