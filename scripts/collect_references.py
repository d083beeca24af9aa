from reorderlab.corpus.preparation import collect_references
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    collect_references(Part(**job.settings["part"]), job.output("references"))
