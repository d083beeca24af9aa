from reorderlab.decoding.extraction import extract_grammar
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import ExtractGrammar

with Job(snakemake) as job:
    extract_grammar(
        job.input("source"),
        job.input("target"),
        job.input("links"),
        job.step(ExtractGrammar).settings,
        job.output("table"),
        job.memory_mb,
        job.threads,
        job.optional_input("trees"),
        well_formed_only=job.wildcards.get("ill_formed") == "drop",
    )
