from reorderlab.decoding.prepared import translate_test_set
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import Translate

with Job(snakemake) as job:
    step = job.step(Translate)
    translate_test_set(
        step.system,
        weights=job.input("weights"),
        text=job.input("text"),
        factors=job.inputs("factors"),
        output=job.output("translations"),
        shard=int(job.wildcards.get("shard", 0)),
        shards=step.shards,
        threads=job.threads,
        truecaser=step.truecaser,
        cased_source=job.input("cased_source"),
    )
