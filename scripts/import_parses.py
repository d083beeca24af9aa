from reorderlab.annotation.parsing import import_parses
from reorderlab.base.files import write_lines
from reorderlab.corpus.given_text import GivenText
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import ImportParses

with Job(snakemake) as job:
    step = job.step(ImportParses)
    text = GivenText(step.part, step.side, job.optional_input("kept"))
    write_lines(job.output("parses"), import_parses(step.given, text, step.tables))
