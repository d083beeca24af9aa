from reorderlab.base.files import write_lines
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import ImportTranslations
from reorderlab.outputs.reading import cleaned_translations

with Job(snakemake) as job:
    step = job.step(ImportTranslations)
    lines = cleaned_translations(step.given, step.encoding, step.part, step.target)
    write_lines(job.output("translations"), lines)
