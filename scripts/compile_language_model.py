from reorderlab.decoding.language_model import compile_arpa
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    compile_arpa(job.input("arpa"), job.output("binary"), job.memory_mb)
