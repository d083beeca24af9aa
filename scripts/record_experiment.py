from reorderlab.jobs.job import Job
from reorderlab.jobs.record import write_record

with Job(snakemake) as job:
    config, versions = job.in_order("config"), job.settings["versions"]
    write_record(config, job.inputs("files"), versions, job.output("record"))
