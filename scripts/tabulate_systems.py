from reorderlab.evaluation.tables import write_scores, write_summary
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import TabulateSystems

with Job(snakemake) as job:
    step = job.step(TabulateSystems)
    write_scores(step.systems, job.output("scores"))
    tables = job.output("summary"), job.output("constructions")
    write_summary(step.systems, step.documents, step.aligned, step.settings, step.seed, *tables)
