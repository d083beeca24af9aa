from reorderlab.base.files import stored_lines
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.alignment.trained import Aligner, write_unlinked
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    source, lines = job.input("source"), stored_lines(job.input("translations"))
    target, output = Side(**job.settings["target"]), job.output("aligned")
    if job.settings["aligner"]:
        Aligner(AlignerSpec(**job.settings["aligner"]), target).align_text(source, lines, output)
    else:
        write_unlinked(source, lines, target, output)
