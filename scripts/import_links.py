from reorderlab.corpus.alignment.links import import_links
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    import_links(
        Part(**job.settings["part"]),
        job.input("links"),
        job.input("kept"),
        job.output("links"),
        job.output("possible"),
    )
