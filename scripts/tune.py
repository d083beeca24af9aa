from reorderlab.decoding.system import SystemSpec
from reorderlab.jobs.job import Job
from reorderlab.tuning.loop import DevFiles, tune
from reorderlab.tuning.settings import Tuning

with Job(snakemake) as job:
    run = int(job.wildcards["run"])
    second_dev = None
    if text := job.optional_input("second_text"):
        second_dev = DevFiles(text, job.input("second_references"), job.inputs("second_factors"))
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
        second_dev=second_dev,
    )
