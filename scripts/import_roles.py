from reorderlab.annotation.roles.labelling import import_roles
from reorderlab.config.corpus import Part
from reorderlab.corpus.given_text import GivenText
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    text = GivenText(
        Part(**job.settings["part"]), Side(**job.settings["side"]), *job.inputs("kept")
    )
    import_roles(job.input("given"), text, job.output("roles"))
