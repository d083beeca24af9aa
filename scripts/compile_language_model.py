from reorderlab.language_model import compile_arpa
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    compile_arpa(job.input("arpa"), job.output("binary"), job.memory_mb)
