from reorderlab.corpus.preparation import tokenize_training
from reorderlab.corpus.settings import Filter, Part
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    tokenize_training(
        Part(**job.settings["part"]),
        (Side(**job.settings["source"]), Side(**job.settings["target"])),
        Filter(**job.settings["filter"]),
        source=job.output("source"),
        target=job.output("target"),
        kept=job.output("kept"),
        threads=job.threads,
    )
