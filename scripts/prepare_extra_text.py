from reorderlab.corpus.preparation import prepare_extra_text
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import PrepareExtraText

with Job(snakemake) as job:
    step = job.step(PrepareExtraText)
    prepare_extra_text(step.texts, step.encoding, step.side, job.output("text"))
