from reorderlab.annotation.parsing import import_parses
from reorderlab.annotation.settings import TreeTables
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    text = GivenText(
        Part(**job.settings["part"]), Side(**job.settings["side"]), *job.inputs("kept")
    )
    import_parses(text, TreeTables(**job.settings["tables"]), job.output("parses"))
