from reorderlab.jobs.job import Job
from reorderlab.jobs.receipts import versions_behind
from reorderlab.jobs.record import write_record
from reorderlab.jobs.steps.text import RecordExperiment

with Job(snakemake) as job:
    step = job.step(RecordExperiment)
    versions = versions_behind(job.inputs("results"))
    write_record(step.config, step.inputs, versions, job.output("record"))
