from reorderlab.corpus.alignment.error_rate import write_error_rate
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    write_error_rate(
        job.input("given"), job.input("automatic"), job.output("table"), job.input("possible")
    )
