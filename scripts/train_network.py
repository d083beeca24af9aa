from reorderlab.jobs.job import Job
from reorderlab.neural.settings import Network
from reorderlab.neural.training import TrainingText, train_network
from reorderlab.text.side import Side

with Job(snakemake) as job:
    run = int(job.wildcards["run"])
    train_network(
        TrainingText(*map(job.input, TrainingText._fields)),
        Side(**job.settings["target"]),
        Network(**job.settings["network"]),
        [job.settings["seed"], run],
        folder=job.output("folder"),
        history_file=job.output("history"),
        checkpoint_folder=job.output("folder").with_name(f"checkpoints.{run}"),
        code_version=job.settings["code"],
        threads=job.threads,
    )
