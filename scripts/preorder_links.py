from reorderlab.preordering.corpus import preorder_links
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    preorder_links(job.input("links"), job.input("permutations"), job.output("links"))
