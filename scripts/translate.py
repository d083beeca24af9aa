from reorderlab.decoding.prepared import translate_test_set
from reorderlab.decoding.system import SystemSpec
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    translate_test_set(
        SystemSpec(**job.settings["system"]),
        weights=job.input("weights"),
        text=job.input("text"),
        factors=job.inputs("factors"),
        output=job.output("translations"),
        threads=job.threads,
    )
