from reorderlab.jobs.job import Job
from reorderlab.systems.manifest import NeuralManifest, SecondPass

with Job(snakemake) as job:
    NeuralManifest(
        **{key: job.settings[key] for key in ("networks", "source", "target")},
        annotator=job.settings["annotator"],
        preorder=job.settings["preorder"],
        truecaser=job.optional_input("truecaser"),
        second_pass=SecondPass.of(
            job.settings["rescoring"], job.inputs("rescorers"), job.inputs("rescoring_weights")
        ),
    ).with_digests().write(job.output("manifest"))
