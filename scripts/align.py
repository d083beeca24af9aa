from reorderlab.corpus.alignment.aligner import align
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import Align

with Job(snakemake) as job:
    step = job.step(Align)
    texts = list(zip(job.inputs("sources"), job.inputs("targets"), strict=True))
    align(
        texts,
        job.output("links"),
        step.settings,
        reverse=job.wildcards["direction"] == "reverse",
        seed=step.seed,
        model=job.output("model"),
        threads=job.threads,
    )
