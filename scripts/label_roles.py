from reorderlab.annotation.roles.labelling import label_roles
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.annotation import LabelRoles

with Job(snakemake) as job:
    label_roles(job.step(LabelRoles).labeller.open(), job.input("parses"), job.output("roles"))
