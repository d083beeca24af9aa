from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import ImportTranslations
from reorderlab.systems.outside import import_translations

with Job(snakemake) as job:
    step = job.step(ImportTranslations)
    import_translations(
        step.given, step.encoding, step.part, step.target, job.output("translations")
    )
