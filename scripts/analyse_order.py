from reorderlab.evaluation.analysis.order import COLUMNS, analyse_order
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import AnalyseOrder
from reorderlab.models.training.factors import TrainedModel

with Job(snakemake) as job:
    step = job.step(AnalyseOrder)
    models = {name: TrainedModel(*model) for name, model in step.models.items()}
    tables = {table: job.output(table) for table in COLUMNS}
    analyse_order(models, step.tests, step.annotation, tables, job.threads)
