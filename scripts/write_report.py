from reorderlab.base.usage import read_usage
from reorderlab.evaluation.report.experiment import write_experiment_report
from reorderlab.evaluation.report.page import Compared
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import WriteReport

with Job(snakemake) as job:
    step = job.step(WriteReport)
    compared = Compared(step.systems, step.tests, step.texts, step.languages)
    tables = {path.stem: path for path in job.inputs("tables")}
    write_experiment_report(compared, tables, read_usage())
