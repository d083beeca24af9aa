from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.systems.outside import import_translations
from reorderlab.text.side import Side

with Job(snakemake) as job:
    import_translations(
        job.input("given"),
        job.settings["encoding"],
        Part(**job.settings["part"]),
        Side(**job.settings["target"]),
        job.output("translations"),
    )
