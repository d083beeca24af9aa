from reorderlab.evaluation.analysis.reordering_types import COLUMNS, write_types
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.analysis import AnalyseTypes
from reorderlab.models.training.factors import TrainedModel

with Job(snakemake) as job:
    step = job.step(AnalyseTypes)
    models = {name: TrainedModel(*model) for name, model in step.models.items()}
    tables = {table: job.output(table) for table in COLUMNS}
    tests = {study.name: study.load().derivations(step.target) for study in step.studies}
    write_types(models, tests, step.annotation, tables, job.threads)
