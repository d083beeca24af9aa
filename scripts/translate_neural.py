from reorderlab.jobs.job import Job
from reorderlab.neural.prepared import translate_test_set
from reorderlab.neural.settings import NetworkSpec
from reorderlab.text.side import Side

with Job(snakemake) as job:
    ((_, network),) = job.settings["networks"]
    translate_test_set(
        NetworkSpec(**network),
        Side(**job.settings["target"]),
        text=job.input("text"),
        cased_source=job.input("cased_source"),
        output=job.output("translations"),
        truecaser=job.optional_input("truecaser"),
        threads=job.threads,
    )
