from reorderlab.annotation.roles.labelling import import_roles
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    text = GivenText(
        Part(**job.settings["part"]), Side(**job.settings["side"]), *job.inputs("kept")
    )
    import_roles(job.input("given"), text, job.output("roles"))
