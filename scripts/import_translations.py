from reorderlab.base.files import write_lines
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.systems.outside import read_translations

with Job(snakemake) as job:
    test = Part(**job.settings["part"])
    lines = read_translations(job.input("given"), job.settings["encoding"], test)
    write_lines(job.output("translations"), lines)
