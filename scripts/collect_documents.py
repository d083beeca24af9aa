from reorderlab.base.files import write_lines
from reorderlab.corpus.documents import read_documents
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    write_lines(job.output("documents"), read_documents(Part(**job.settings["part"])) or [])
