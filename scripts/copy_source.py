from reorderlab.corpus.preparation import copy_source
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    copy_source(Part(**job.settings["part"]), job.output("lines"))
