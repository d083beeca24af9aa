from reorderlab.corpus.alignment.encoder_aligner import align_corpus
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import AlignByEncoder

with Job(snakemake) as job:
    settings, directions = job.step(AlignByEncoder).settings, job.inputs("directions")
    align_corpus(
        settings, job.input("source"), job.input("target"), directions, job.output("links")
    )
