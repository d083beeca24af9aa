from reorderlab.language_model import estimate
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    estimate(job.inputs("texts"), job.settings["order"], job.output("arpa"), job.memory_mb)
