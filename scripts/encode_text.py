from reorderlab.corpus.preparation import encode_text
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import EncodeText

with Job(snakemake) as job:
    encode_text(job.input("tokens"), job.step(EncodeText).side, job.output("text"))
