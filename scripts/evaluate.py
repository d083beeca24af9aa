import sys

from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    # NLTK would spend seconds loading these two, which its metrics do not use.
    sys.modules.update(dict.fromkeys(["scipy", "sklearn"]))  # type: ignore[arg-type]
    from reorderlab.evaluation.metrics import evaluate

    evaluate(
        job.inputs("translations"),
        job.input("references"),
        Side(**job.settings["target"]),
        job.output("metrics"),
    )
