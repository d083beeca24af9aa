from reorderlab.corpus.settings import Part
from reorderlab.decoding.provenance import train_provenance
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    train_provenance(
        job.input("source"),
        job.input("target"),
        job.input("links"),
        job.input("genres"),
        Part(**job.settings["part"]),
        job.input("kept"),
        job.output("table"),
    )
