from reorderlab.corpus.preparation import collect_references
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import CollectReferences

with Job(snakemake) as job:
    collect_references(job.step(CollectReferences).part, job.output("references"))
