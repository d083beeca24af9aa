from reorderlab.corpus.alignment.links import import_links
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import ImportLinks

with Job(snakemake) as job:
    step = job.step(ImportLinks)
    import_links(
        step.part, step.links, job.input("kept"), job.output("links"), job.output("possible")
    )
