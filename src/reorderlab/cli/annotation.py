"""Using and measuring an experiment's parser and role labeller."""

from reorderlab.base.errors import UserError
from reorderlab.cli.options import Conllu, Encoding, Folder, Roles, Trees, read_input, write_output


def annotate(
    folder: Folder,
    encoding: Encoding = None,
    conllu: Conllu = None,
    trees: Trees = None,
    roles: Roles = None,
) -> None:
    """Write the parse and the semantic roles of each line of standard input."""
    from reorderlab.annotation.formats.propbank import format_sentence
    from reorderlab.corpus.settings import FileLanguages, GivenAnnotation
    from reorderlab.jobs.annotating import open_annotator

    annotator, experiment = open_annotator(folder, ["synsets"] if roles else ["roles", "synsets"])
    given = GivenAnnotation(conllu=conllu, trees=trees, roles=roles)
    lines = read_input(encoding, FileLanguages(**experiment.languages.model_dump()))
    tokens = map(experiment.side("source").tokenize, lines)
    sentences = enumerate(annotator.annotate(tokens, given), 1)
    write_output(line for numbered in sentences for line in format_sentence(*numbered))


def assess(folder: Folder, conllu: Conllu = None, trees: Trees = None, roles: Roles = None) -> None:
    """Score the experiment's annotation against a treebank's."""
    from reorderlab.annotation import assessment
    from reorderlab.jobs.annotating import open_annotator

    if not (conllu or trees or roles):
        raise UserError("Name the true annotation with --conllu, --trees or --roles.")
    annotator, _ = open_annotator(folder, ["roles"] if roles else [])
    scores = [
        *(assessment.assess_dependencies(annotator, conllu) if conllu else ()),
        *(assessment.assess_trees(annotator, trees) if trees else ()),
        *(assessment.assess_trees(annotator, trees, conllu) if trees and conllu else ()),
        *(assessment.assess_roles(annotator, roles) if roles else ()),
    ]
    write_output(["measure\tscore", *(f"{name}\t{score:.2f}" for name, score in scores)])
