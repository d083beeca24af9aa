from reorderlab.jobs.job import Job
from reorderlab.systems.rescoring.tuning import tune_rescoring
from reorderlab.text.side import Side
from reorderlab.tuning.settings import Tuning

with Job(snakemake) as job:
    tune_rescoring(
        job.input("lists"),
        job.input("references"),
        Side(**job.settings["target"]),
        Tuning(objective=job.settings["objective"]),
        job.settings["mbr"],
        job.settings["seed"],
        job.output("weights"),
    )
