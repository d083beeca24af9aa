from reorderlab.annotation.parsing import merge_shards
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    merge_shards(job.inputs("shards"), job.output("parses"))
