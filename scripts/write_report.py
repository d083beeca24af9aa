from reorderlab.base.usage import read_usage
from reorderlab.evaluation.report.page import ReportFiles, write_report
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import WriteReport

with Job(snakemake) as job:
    step = job.step(WriteReport)
    tables = {path.stem: path for path in job.inputs("tables")}
    files = ReportFiles(**{name: job.output(name) for name in ReportFiles.model_fields})
    write_report(tables, step.tests, step.systems, read_usage(), step.languages, files)
