from reorderlab.annotation.wordnet import find_synsets
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import FindSynsets

with Job(snakemake) as job:
    find_synsets(job.step(FindSynsets).wordnet, job.input("parses"), job.output("synsets"))
