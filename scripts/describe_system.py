from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import DescribeSystem
from reorderlab.systems.manifest import SecondPass

with Job(snakemake) as job:
    step = job.step(DescribeSystem)
    second_pass = SecondPass.of(
        step.rescoring, job.inputs("rescorers"), job.inputs("rescoring_weights")
    )
    manifest = step.manifest.model_copy(update={"second_pass": second_pass})
    manifest.with_digests().write(job.output("manifest"))
