from reorderlab.decoding.language_model import estimate
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import EstimateLanguageModel

with Job(snakemake) as job:
    step = job.step(EstimateLanguageModel)
    estimate(job.inputs("texts"), step.order, job.output("arpa"), job.memory_mb)
