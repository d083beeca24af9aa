from reorderlab.annotation.parsing import ParserSpec, parse_shard
from reorderlab.annotation.settings import TreeTables
from reorderlab.jobs.job import Job
from reorderlab.text.typography import standard_marks

with Job(snakemake) as job:
    parse_shard(
        ParserSpec(**job.settings["parser"]).open(),
        TreeTables(**job.settings["tables"]),
        job.input("tokens"),
        job.output("shard"),
        int(job.wildcards["shard"]),
        job.settings["shards"],
        **job.settings["sample"],
        marks=standard_marks(job.settings["language"]),
    )
