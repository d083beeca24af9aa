from reorderlab.evaluation.analysis.systems import write_lengths, write_weights
from reorderlab.evaluation.analysis.widths import write_widths
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import AnalyseSystems

with Job(snakemake) as job:
    step = job.step(AnalyseSystems)
    write_weights(step.weights, job.output("weights"))
    write_widths(step.tests, job.output("widths"))
    write_lengths(step.systems, step.tests, job.output("lengths"))
