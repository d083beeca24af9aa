from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import PreorderText
from reorderlab.models.preordering.corpus import preorder_text
from reorderlab.models.preordering.preorderer import Preorderer

with Job(snakemake) as job:
    preorder_text(
        Preorderer(job.step(PreorderText).models),
        job.inputs("annotation"),
        job.input("text"),
        permutations=job.output("permutations"),
        output=job.output("text"),
    )
