from reorderlab.annotation.wordnet import find_synsets
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    find_synsets(job.settings["wordnet"], job.input("parses"), job.output("synsets"))
