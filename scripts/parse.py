from reorderlab.annotation.parsing import blaming, parse_shard
from reorderlab.base.files import write_lines
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import Parse

with Job(snakemake) as job:
    step = job.step(Parse)
    with blaming(step.side.role):
        step.parser.require_language()
        parser = step.parser.open()
    tokens, shard = job.input("tokens"), int(job.wildcards["shard"])
    parses = parse_shard(parser, step.side, step.tables, tokens, step.sharding, shard)
    write_lines(job.output("shard"), parses)
