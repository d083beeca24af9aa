from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import EncodeSource
from reorderlab.models.neural.vectors import sampled_sentences, store_vectors

with Job(snakemake) as job:
    step = job.step(EncodeSource)
    sentences = sampled_sentences(job.input("parses"), int(job.wildcards["sentences"]), step.seed)
    store_vectors(step.encoder, sentences, job.output("folder"))
