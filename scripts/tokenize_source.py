from reorderlab.corpus.preparation import tokenize_source
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    tokenize_source(
        Part(**job.settings["part"]), Side(**job.settings["side"]), job.output("tokens")
    )
