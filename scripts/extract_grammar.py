from reorderlab.config.steps import Grammar
from reorderlab.rules.extraction import extract_grammar
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    extract_grammar(
        job.input("source"),
        job.input("target"),
        job.input("links"),
        Grammar(**job.settings["limits"]),
        job.output("table"),
        job.memory_mb,
    )
