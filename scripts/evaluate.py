from reorderlab.evaluation.metrics import evaluate
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    evaluate(
        job.inputs("translations"),
        job.input("references"),
        Side(**job.settings["target"]),
        job.output("metrics"),
    )
