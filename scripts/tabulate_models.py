from reorderlab.evaluation.tables import write_accuracies
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    files = dict(zip(job.settings["names"], job.inputs("accuracies"), strict=True))
    write_accuracies(files, job.output("table"))
