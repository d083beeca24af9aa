from reorderlab.alignment.trained import Aligner
from reorderlab.config.steps import AlignerSpec
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    aligner = Aligner(AlignerSpec(**job.settings["aligner"]), Side(**job.settings["target"]))
    aligner.align_references(job.input("source"), job.input("references"), job.output("aligned"))
