from reorderlab.annotation.parsers.official_models import fetch_model
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    fetch_model(job.wildcards["parser"], job.output("folder"))
