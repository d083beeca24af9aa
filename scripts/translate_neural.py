from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import TranslateNeural
from reorderlab.neural.prepared import translate_test_set

with Job(snakemake) as job:
    step = job.step(TranslateNeural)
    translate_test_set(
        step.network,
        step.target,
        text=job.input("text"),
        cased_source=job.input("cased_source"),
        output=job.output("translations"),
        truecaser=step.truecaser,
        threads=job.threads,
        device=job.device,
    )
