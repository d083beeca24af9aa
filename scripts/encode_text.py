from reorderlab.corpus.preparation import encode_text
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    encode_text(job.input("tokens"), Side(**job.settings["side"]), job.output("text"))
