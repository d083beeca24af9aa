from reorderlab.base.files import write_lines
from reorderlab.corpus.documents import read_documents
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import CollectDocuments

with Job(snakemake) as job:
    write_lines(job.output("documents"), read_documents(job.step(CollectDocuments).part) or [])
