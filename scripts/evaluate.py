from reorderlab.evaluation.metrics import evaluate
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    evaluate(
        job.inputs("translations"),
        job.input("references"),
        Side(**job.settings["target"]),
        job.output("metrics"),
    )
