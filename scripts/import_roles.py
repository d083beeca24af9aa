from reorderlab.annotation.roles.labelling import import_roles
from reorderlab.corpus.given_text import GivenText
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import ImportRoles

with Job(snakemake) as job:
    step = job.step(ImportRoles)
    text = GivenText(step.part, step.side, job.optional_input("kept"))
    import_roles(step.roles, text, job.output("roles"))
