from pathlib import Path

from reorderlab.models.registry import make_model
from reorderlab.preordering.corpus import preorder_text
from reorderlab.preordering.preorderer import Preorderer
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    preorder_text(
        Preorderer((make_model(model), Path(folder)) for model, folder in job.settings["models"]),
        job.inputs("annotation"),
        job.input("text"),
        permutations=job.output("permutations"),
        output=job.output("text"),
    )
