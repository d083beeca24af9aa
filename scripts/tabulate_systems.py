from pathlib import Path

from reorderlab.evaluation.tables import write_scores, write_summary
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    measurements: dict[tuple[str, str], list[Path]] = {}
    for (system, test, _), path in zip(job.settings["runs"], job.inputs("metrics"), strict=True):
        measurements.setdefault((system, test), []).append(path)
    write_scores(measurements, job.output("scores"))
    write_summary(
        measurements,
        job.settings["baselines"],
        job.settings["samples"],
        job.settings["seed"],
        job.output("summary"),
    )
