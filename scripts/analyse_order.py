from pathlib import Path

from reorderlab.analysis.order import COLUMNS, analyse_order
from reorderlab.analysis.outputs import Outputs
from reorderlab.models.registry import make_model
from reorderlab.training.factors import TrainedModel
from reorderlab.workflow.job import Job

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
    )
