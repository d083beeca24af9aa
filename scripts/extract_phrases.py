from reorderlab.decoding.extraction import extract_phrases
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import ExtractPhrases

with Job(snakemake) as job:
    step = job.step(ExtractPhrases)
    source, target, links = map(job.input, ("source", "target", "links"))
    table = job.output("table")
    extract_phrases(source, target, links, step.settings, table, job.memory_mb, job.threads)
