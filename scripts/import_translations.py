from reorderlab.alignment.trained import Aligner
from reorderlab.config.corpus import Part
from reorderlab.config.steps import AlignerSpec
from reorderlab.evaluation.outside import read_translations
from reorderlab.files import write_lines
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    test = Part(**job.settings["part"])
    lines = list(read_translations(job.input("given"), job.settings["encoding"], test))
    write_lines(job.output("translations"), lines)
    aligner = Aligner(AlignerSpec(**job.settings["aligner"]), Side(**job.settings["target"]))
    aligner.align_text(job.input("source"), lines, job.output("aligned"))
