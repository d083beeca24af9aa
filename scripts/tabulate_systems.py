from reorderlab.evaluation.tables import write_scores, write_summary
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    measurements = job.inputs_by("evaluations", "metrics")
    write_scores(measurements, job.output("scores"), job.settings["oracles"])
    write_summary(
        measurements,
        job.settings["baselines"],
        job.settings["samples"],
        job.settings["seed"],
        job.output("summary"),
        job.settings["oracles"],
    )
