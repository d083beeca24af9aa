from reorderlab.evaluation.tables.accuracies import write_accuracies
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import TabulateModels

with Job(snakemake) as job:
    write_accuracies(job.step(TabulateModels).accuracies, job.output("table"))
