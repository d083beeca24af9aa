from reorderlab.corpus.alignment.aligner import align
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    align(
        list(zip(job.inputs("sources"), job.inputs("targets"), strict=True)),
        job.output("links"),
        reverse=job.wildcards["direction"] == "reverse",
        samplers=job.settings["samplers"],
        seed=job.settings["seed"],
        piece_size=job.settings["piece_size"],
        model=job.output("model"),
        threads=job.threads,
    )
