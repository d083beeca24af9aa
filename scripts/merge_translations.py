from reorderlab.base.files import concatenate
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    concatenate(job.inputs("translations"), job.output("translations"))
