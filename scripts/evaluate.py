from reorderlab.evaluation.metrics.measuring import measure_files
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import Evaluate

with Job(snakemake) as job:
    step = job.step(Evaluate)
    measure_files(
        job.inputs("translations"), job.input("references"), step.target, job.output("metrics")
    )
