from reorderlab.base.files import concatenate
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    for name in ("translations", "aligned"):
        concatenate(job.inputs(name), job.output(name))
