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
        permutations=job.optional_input("permutations"),
        shard=int(job.wildcards.get("shard", 0)),
        shards=job.settings["shards"],
        threads=job.threads,
        truecaser=job.optional_input("truecaser"),
        cased_source=job.optional_input("cased_source"),
    )
