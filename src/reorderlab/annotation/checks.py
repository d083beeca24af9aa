"""Reading what `annotation` names, so that a fault shows before a long step starts."""

from reorderlab.annotation.formats.conllu import read_treebank
from reorderlab.annotation.roles.labelling import check_propbank
from reorderlab.annotation.roles.rules import RoleRules
from reorderlab.annotation.settings import Annotation
from reorderlab.annotation.trees.completion import Completer


def check_resources(annotation: Annotation) -> None:
    Completer(annotation.tree_tables)
    RoleRules(annotation.tables.roles)
    if annotation.treebank:
        read_treebank(annotation.treebank)
    if annotation.propbank:
        check_propbank(annotation.propbank)
    if annotation.wordnet:
        from reorderlab.annotation.wordnet import WordNet

        WordNet(annotation.wordnet)
