from reorderlab.jobs.job import Job
from reorderlab.jobs.record import write_record
from reorderlab.jobs.steps.text import RecordExperiment

with Job(snakemake) as job:
    step = job.step(RecordExperiment)
    write_record(step.config, step.inputs, step.versions, job.output("record"))
