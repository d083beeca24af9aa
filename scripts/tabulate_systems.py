from dataclasses import replace

from reorderlab.base.files import write_lines
from reorderlab.evaluation.report.summary_text import rows_of, summary_text, warnings
from reorderlab.evaluation.tables.results import Tables
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import TabulateSystems

with Job(snakemake) as job:
    step = job.step(TabulateSystems)
    samples, seed = step.settings.samples, step.seed
    tables = Tables.of([replace(s.load(), samples=samples, seed=seed) for s in step.studies])
    tables.write(job.output("summary").parent)
    found = (f"Warning: {warning}\n" for warning in warnings(tables.checks))
    write_lines(job.output("printed"), [*found, summary_text(rows_of(tables.summary))])
