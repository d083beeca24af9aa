from reorderlab.corpus.preparation import encode_text
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    encode_text(job.input("tokens"), Side(**job.settings["side"]), job.output("text"))
