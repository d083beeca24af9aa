from reorderlab.annotation.parsing import import_parses
from reorderlab.config.annotation import TreeTables
from reorderlab.config.corpus import Part
from reorderlab.corpus.given_text import GivenText
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    text = GivenText(
        Part(**job.settings["part"]), Side(**job.settings["side"]), *job.inputs("kept")
    )
    import_parses(text, TreeTables(**job.settings["tables"]), job.output("parses"))
