from reorderlab.evaluation.settings import ScoredSystem
from reorderlab.evaluation.tables import write_scores, write_summary
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    measurements = job.inputs_by("evaluations", "metrics")
    systems = {name: ScoredSystem(**system) for name, system in job.settings["systems"].items()}
    write_scores(measurements, systems, job.output("scores"))
    write_summary(
        measurements,
        systems,
        dict(zip(job.settings["tests"], job.inputs("documents"), strict=True)),
        job.settings["samples"],
        job.settings["seed"],
        job.output("summary"),
    )
