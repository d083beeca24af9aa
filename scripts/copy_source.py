from reorderlab.corpus.preparation import copy_source
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import CopySource

with Job(snakemake) as job:
    copy_source(job.step(CopySource).part, job.output("lines"))
