from reorderlab.corpus.preparation import tokenize_source
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import TokenizeSource

with Job(snakemake) as job:
    step = job.step(TokenizeSource)
    tokenize_source(step.part, step.side, job.output("tokens"))
