from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import ChooseTranslations
from reorderlab.systems.rescoring.prepared import choose_translations

with Job(snakemake) as job:
    step = job.step(ChooseTranslations)
    choose_translations(
        job.input("lists"),
        job.input("weights"),
        step.target,
        cased_source=job.input("cased_source"),
        output=job.output("translations"),
        truecaser=step.truecaser,
    )
