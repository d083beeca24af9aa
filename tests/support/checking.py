from reorderlab.jobs.checks import check_inputs
from reorderlab.jobs.steps.text import CheckInputs
from reorderlab.text.side import Side


def check_corpus(corpus, report, translations=()):
    """The run's first step, with nothing but this tokenised corpus to check."""
    sides = {role: Side(role=role, language="xx", tokenized=True) for role in ("source", "target")}
    unused = dict.fromkeys(["annotation", "target_annotation", "language_model", "class_model"])
    check_inputs(CheckInputs(corpus=corpus, translations=translations, **sides, **unused), report)
