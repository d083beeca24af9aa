from pathlib import Path

from reorderlab.annotation.settings import Annotation, TargetAnnotation
from reorderlab.corpus.settings import Corpus
from reorderlab.decoding.settings import ClassModel, LanguageModel
from reorderlab.jobs.checks import check_further_inputs, check_inputs
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    corpus = Corpus(**job.settings["corpus"])
    check_further_inputs(
        corpus,
        Side(**job.settings["target"]),
        TargetAnnotation(**job.settings["target_annotation"]),
        ClassModel(**job.settings["class_model"]),
    )
    check_inputs(
        corpus,
        Side(**job.settings["source"]),
        LanguageModel(**job.settings["language_model"]),
        Annotation(**job.settings["annotation"]),
        job.output("report"),
        [(test, Path(path), encoding) for test, path, encoding in job.settings["translations"]],
    )
