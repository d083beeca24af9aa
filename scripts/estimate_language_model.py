from reorderlab.decoding.language_model import estimate
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    estimate(job.inputs("texts"), job.settings["order"], job.output("arpa"), job.memory_mb)
