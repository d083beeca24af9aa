from reorderlab.annotation.roles.labeller import train_labeller
from reorderlab.annotation.roles.labelling import read_propbank
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import TrainRoleLabeller
from reorderlab.text.typography import standard_marks

with Job(snakemake) as job:
    step = job.step(TrainRoleLabeller)
    parser, marks = step.parser.open() if step.parser else None, standard_marks(step.language)
    sentences = read_propbank(step.propbank, parser, step.treebank, step.tables, marks)
    train_labeller(sentences, step.seed, job.output("folder"))
