from pathlib import Path

from reorderlab.config.annotation import Annotation
from reorderlab.config.corpus import Corpus
from reorderlab.config.steps import LanguageModel
from reorderlab.corpus.checks import check_inputs
from reorderlab.text.side import Side
from reorderlab.workflow.job import Job

with Job(snakemake) as job:
    check_inputs(
        Corpus(**job.settings["corpus"]),
        Side(**job.settings["source"]),
        LanguageModel(**job.settings["language_model"]),
        Annotation(**job.settings["annotation"]),
        job.output("report"),
        [(test, Path(path), encoding) for test, path, encoding in job.settings["translations"]],
    )
