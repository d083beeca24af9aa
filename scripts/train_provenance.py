from reorderlab.decoding.provenance import train_provenance
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import TrainProvenance

with Job(snakemake) as job:
    step = job.step(TrainProvenance)
    source, target, links, kept = map(job.input, ("source", "target", "links", "kept"))
    train_provenance(source, target, links, step.genres, step.part, kept, job.output("table"))
