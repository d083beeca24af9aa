from reorderlab.annotation.parsing import ParserSpec
from reorderlab.annotation.target_trees import parse_target
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    parse_target(
        ParserSpec(**job.settings["parser"]),
        job.input("tokens"),
        job.output("shard"),
        int(job.wildcards["shard"]),
        job.settings["shards"],
    )
