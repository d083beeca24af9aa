from reorderlab.base.usage import read_usage
from reorderlab.evaluation.report.experiment import write_experiment_report
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import WriteReport

with Job(snakemake) as job:
    studies = [stored.load() for stored in job.step(WriteReport).studies]
    tables = {path.stem: path for path in job.inputs("tables")}
    write_experiment_report(studies, tables, read_usage())
