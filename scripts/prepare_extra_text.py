from reorderlab.corpus.preparation import prepare_extra_text
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    prepare_extra_text(
        job.inputs("texts"),
        job.settings["encoding"],
        Side(**job.settings["side"]),
        job.output("text"),
    )
