from reorderlab.decoding.extraction import extract_phrases
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    extract_phrases(
        job.input("source"),
        job.input("target"),
        job.input("links"),
        job.settings["max_length"],
        job.output("table"),
        job.settings["discount"],
        job.memory_mb,
    )
