from reorderlab.corpus.alignment.encoder_aligner import align_corpus
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import AlignByEncoder

with Job(snakemake) as job:
    step, shard = job.step(AlignByEncoder), int(job.wildcards["shard"])
    files = job.input("source"), job.input("target"), job.inputs("directions"), job.output("links")
    align_corpus(step.encoder, *files, shard, step.shards)
