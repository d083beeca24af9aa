from reorderlab.decoding.extraction import extract_grammar
from reorderlab.decoding.settings import Grammar
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    extract_grammar(
        job.input("source"),
        job.input("target"),
        job.input("links"),
        Grammar(**job.settings["limits"]),
        job.output("table"),
        job.memory_mb,
        job.threads,
        job.optional_input("trees"),
        well_formed_only=job.wildcards.get("ill_formed") == "drop",
    )
