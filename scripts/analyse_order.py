from pathlib import Path

from reorderlab.evaluation.analysis.order import COLUMNS, analyse_order
from reorderlab.evaluation.analysis.outputs import Outputs
from reorderlab.jobs.job import Job
from reorderlab.models.registry import make_model
from reorderlab.models.training.factors import TrainedModel

with Job(snakemake) as job:
    models = [
        TrainedModel(make_model(settings), Path(folder))
        for settings, folder in job.settings["models"]
    ]
    analyse_order(
        dict(zip(job.settings["names"], models, strict=True)),
        {test: Outputs(**fields) for test, fields in job.in_order("tests").items()},
        {test: list(map(Path, paths)) for test, paths in job.settings["annotation"].items()},
        {table: job.output(table) for table in COLUMNS},
        job.threads,
    )
