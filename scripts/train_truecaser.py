from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import TrainTruecaser
from reorderlab.text.truecasing import train_truecaser

with Job(snakemake) as job:
    train_truecaser(job.input("tokens"), job.step(TrainTruecaser).side, job.output("model"))
