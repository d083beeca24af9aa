from reorderlab.annotation.parsers.training import train_parser
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import TrainParser
from reorderlab.text.typography import standard_marks

with Job(snakemake) as job:
    step = job.step(TrainParser)
    marks = standard_marks(step.language)
    train_parser(step.treebank, step.epochs, step.seed, job.output("folder"), marks)
