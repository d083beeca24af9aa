from reorderlab.config.corpus import Part
from reorderlab.corpus.preparation import collect_references
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    collect_references(Part(**job.settings["part"]), job.output("references"))
