from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import Tune
from reorderlab.tuning.loop import DevFiles, tune

with Job(snakemake) as job:
    step = job.step(Tune)
    run, second_dev = int(job.wildcards["run"]), None
    if text := job.optional_input("second_text"):
        second_dev = DevFiles(text, job.input("second_references"), job.inputs("second_factors"))
    tune(
        step.system,
        step.settings,
        [step.seed, run],
        text=job.input("text"),
        references=job.input("references"),
        factors=job.inputs("factors"),
        weights_file=job.output("weights"),
        history_file=job.output("history"),
        checkpoint_folder=job.output("weights").with_name(f"checkpoints.{run}"),
        code_version=job.code_version,
        threads=job.threads,
        second_dev=second_dev,
    )
