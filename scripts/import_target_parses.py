from reorderlab.annotation.settings import TargetAnnotation
from reorderlab.annotation.target_trees import import_target
from reorderlab.corpus.settings import Part
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    import_target(
        TargetAnnotation(**job.settings["settings"]),
        Part(**job.settings["part"]),
        Side(**job.settings["side"]),
        job.input("kept"),
        job.output("trees"),
    )
