from reorderlab.alignment.links import import_links
from reorderlab.config.corpus import Part
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    import_links(
        Part(**job.settings["part"]), job.input("links"), job.input("kept"), job.output("links")
    )
