from reorderlab.decoding.dependency_model import train_dependency_model
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    train_dependency_model(
        job.input("text"), job.input("trees"), job.output("folder"), job.memory_mb
    )
