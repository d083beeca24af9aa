from reorderlab.jobs.job import Job
from reorderlab.models.preordering.corpus import preorder_links

with Job(snakemake) as job:
    preorder_links(job.input("links"), job.input("permutations"), job.output("links"))
