from reorderlab.jobs.job import Job
from reorderlab.text.side import Side
from reorderlab.text.truecasing import train_truecaser

with Job(snakemake) as job:
    train_truecaser(job.input("tokens"), Side(**job.settings["side"]), job.output("model"))
