from reorderlab.annotation.parsers.english_model import fetch_english_model
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    fetch_english_model(job.output("folder"))
