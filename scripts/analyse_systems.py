from reorderlab.evaluation.analysis.systems import write_lengths, write_weights
from reorderlab.evaluation.analysis.widths import write_widths
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import AnalyseSystems

with Job(snakemake) as job:
    step = job.step(AnalyseSystems)
    write_weights(step.weights, job.output("weights"))
    studies = [stored.load() for stored in step.studies]
    write_widths({s.name: s.derivations(step.target) for s in studies}, job.output("widths"))
    write_lengths(studies, job.output("lengths"))
