from reorderlab.config.corpus import Part
from reorderlab.corpus.preparation import tokenize_source
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    tokenize_source(
        Part(**job.settings["part"]), Side(**job.settings["side"]), job.output("tokens")
    )
