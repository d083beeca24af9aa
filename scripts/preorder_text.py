from pathlib import Path

from reorderlab.jobs.job import Job
from reorderlab.models.preordering.corpus import preorder_text
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.models.registry import make_model

with Job(snakemake) as job:
    preorder_text(
        Preorderer((make_model(model), Path(folder)) for model, folder in job.settings["models"]),
        job.inputs("annotation"),
        job.input("text"),
        permutations=job.output("permutations"),
        output=job.output("text"),
    )
