from reorderlab.decoding.prepared import translate_test_set
from reorderlab.decoding.system import SystemSpec
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    translate_test_set(
        SystemSpec(**job.settings["system"]),
        weights=job.input("weights"),
        text=job.input("text"),
        factors=job.inputs("factors"),
        output=job.output("translations"),
        aligned=job.output("aligned"),
        permutations=next(iter(job.inputs("permutations")), None),
        shard=int(job.wildcards.get("shard", 0)),
        shards=job.settings["shards"],
        threads=job.threads,
    )
