from reorderlab.corpus.alignment.symmetrization import symmetrize_files
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import Symmetrize

with Job(snakemake) as job:
    step = job.step(Symmetrize)
    forward, reverse = job.inputs("directions")
    symmetrize_files(forward, reverse, step.method, job.output("links"), job.threads)
