from reorderlab.annotation.parsers.training import train_parser
from reorderlab.jobs.job import Job
from reorderlab.text.typography import standard_marks

with Job(snakemake) as job:
    train_parser(
        job.input("treebank"),
        job.settings["epochs"],
        job.settings["seed"],
        job.output("folder"),
        standard_marks(job.settings["language"]),
    )
