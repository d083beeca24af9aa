from reorderlab.annotation.parsing import ParserSpec
from reorderlab.annotation.roles.labeller import train_labeller
from reorderlab.annotation.roles.labelling import read_propbank
from reorderlab.annotation.settings import TreeTables
from reorderlab.jobs.job import Job
from reorderlab.text.typography import standard_marks

with Job(snakemake) as job:
    parser = ParserSpec(**job.settings["parser"]).open() if job.settings["parser"] else None
    tables = TreeTables(**job.settings["tables"])
    marks = standard_marks(job.settings["language"])
    sentences = read_propbank(
        job.input("propbank"), parser, job.optional_input("treebank"), tables, marks
    )
    train_labeller(sentences, job.settings["seed"], job.output("folder"))
