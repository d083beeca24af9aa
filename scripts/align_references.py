from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.alignment.trained import Aligner
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    aligner = Aligner(AlignerSpec(**job.settings["aligner"]), Side(**job.settings["target"]))
    aligner.align_references(job.input("source"), job.input("references"), job.output("aligned"))
