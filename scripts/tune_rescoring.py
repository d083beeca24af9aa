from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import TuneRescoring
from reorderlab.systems.rescoring.tuning import tune_rescoring

with Job(snakemake) as job:
    step = job.step(TuneRescoring)
    lists, references, weights = job.input("lists"), job.input("references"), job.output("weights")
    tune_rescoring(lists, references, step.target, step.tuning, step.mbr, step.seed, weights)
