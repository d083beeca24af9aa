from reorderlab.decoding.system import SystemSpec
from reorderlab.jobs.job import Job
from reorderlab.tuning.loop import tune
from reorderlab.tuning.settings import Tuning

with Job(snakemake) as job:
    run = int(job.wildcards["run"])
    tune(
        SystemSpec(**job.settings["system"]),
        Tuning(**job.settings["tuning"]),
        [job.settings["seed"], run],
        text=job.input("text"),
        references=job.input("references"),
        factors=job.inputs("factors"),
        weights_file=job.output("weights"),
        history_file=job.output("history"),
        checkpoint_folder=job.output("weights").with_name(f"checkpoints.{run}"),
        code_version=job.settings["code"],
        threads=job.threads,
    )
