from reorderlab.encoder.converted import fetch_encoder
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import FetchEncoder

with Job(snakemake) as job:
    fetch_encoder(job.step(FetchEncoder).encoder, job.output("folder"))
