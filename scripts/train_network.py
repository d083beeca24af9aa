from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import TrainNetwork
from reorderlab.neural.training import TrainingText, train_network

with Job(snakemake) as job:
    step = job.step(TrainNetwork)
    run = int(job.wildcards["run"])
    train_network(
        TrainingText(*map(job.input, TrainingText._fields)),
        step.target,
        step.network,
        [step.seed, run],
        folder=job.output("folder"),
        history_file=job.output("history"),
        checkpoint_folder=job.output("folder").with_name(f"checkpoints.{run}"),
        code_version=job.code_version,
        threads=job.threads,
        device=job.device,
    )
