from reorderlab.decoding.language_model import import_arpa
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    import_arpa(job.input("arpa"), job.settings["encoding"], job.output("arpa"), job.input("text"))
