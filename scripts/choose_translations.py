from reorderlab.jobs.job import Job
from reorderlab.systems.rescoring.prepared import choose_translations
from reorderlab.text.side import Side

with Job(snakemake) as job:
    choose_translations(
        job.input("lists"),
        job.input("weights"),
        Side(**job.settings["target"]),
        cased_source=job.input("cased_source"),
        output=job.output("translations"),
        truecaser=job.optional_input("truecaser"),
    )
