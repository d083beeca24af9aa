from reorderlab.base.files import write_json, write_lines
from reorderlab.corpus.held_out import read_held_out
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import ImportTranslations
from reorderlab.outputs.reading import read_translations

with Job(snakemake) as job:
    step = job.step(ImportTranslations)
    test = read_held_out(step.part)
    lines, removed = read_translations(step.given, step.encoding, test, step.target.tokenized)
    write_lines(job.output("translations"), (line.replace("\n", " ") for line in lines))
    write_json(job.output("removed"), [str(step.given), removed])
