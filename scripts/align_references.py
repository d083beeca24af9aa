from reorderlab.corpus.alignment.new_text import align_references, open_aligner
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import AlignReferences

with Job(snakemake) as job:
    step = job.step(AlignReferences)
    aligner, source = open_aligner(step.aligner, step.source, step.target), job.input("source")
    align_references(aligner, source, job.input("references"), step.target, job.output("aligned"))
