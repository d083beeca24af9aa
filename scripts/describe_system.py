from reorderlab.jobs.job import Job
from reorderlab.systems.manifest import Manifest, SecondPass

with Job(snakemake) as job:
    Manifest(
        system=job.settings["system"],
        source=job.settings["source"],
        annotator=job.settings["annotator"],
        classifiers=tuple(job.inputs("classifiers")),
        weights=tuple(job.inputs("weights")),
        preorder=job.settings["preorder"],
        aligner=job.settings["aligner"],
        truecaser=job.optional_input("truecaser"),
        second_pass=SecondPass.of(
            job.settings["rescoring"], job.inputs("rescorers"), job.inputs("rescoring_weights")
        ),
    ).with_digests().write(job.output("manifest"))
