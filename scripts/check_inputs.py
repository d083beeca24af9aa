from pathlib import Path

from reorderlab.annotation.settings import Annotation
from reorderlab.corpus.settings import Corpus
from reorderlab.decoding.settings import LanguageModel
from reorderlab.jobs.checks import check_inputs
from reorderlab.jobs.job import Job
from reorderlab.text.side import Side

with Job(snakemake) as job:
    check_inputs(
        Corpus(**job.settings["corpus"]),
        Side(**job.settings["source"]),
        LanguageModel(**job.settings["language_model"]),
        Annotation(**job.settings["annotation"]),
        job.output("report"),
        [(test, Path(path), encoding) for test, path, encoding in job.settings["translations"]],
    )
