from dataclasses import replace

from reorderlab.base.files import write_lines
from reorderlab.evaluation.analysis.systems import write_lengths, write_weights
from reorderlab.evaluation.analysis.widths import write_widths
from reorderlab.evaluation.report.summary_text import rows_of, summary_text, warnings
from reorderlab.evaluation.tables.results import Tables
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import TabulateSystems

with Job(snakemake) as job:
    step = job.step(TabulateSystems)
    samples, seed = step.settings.samples, step.seed
    studies = [replace(stored.load(), samples=samples, seed=seed) for stored in step.studies]
    write_weights(step.weights, job.output("weights"))
    write_widths(studies, job.output("widths"))
    write_lengths(studies, job.output("lengths"))
    tables = Tables.of(studies)
    tables.write(job.output("summary").parent)
    found = (f"Warning: {warning}\n" for warning in warnings(tables.checks))
    write_lines(job.output("printed"), [*found, summary_text(rows_of(tables.summary))])
