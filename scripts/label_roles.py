from reorderlab.annotation.roles.labelling import LabellerSpec, label_roles
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    label_roles(
        LabellerSpec(**job.settings["labeller"]).open(), job.input("parses"), job.output("roles")
    )
