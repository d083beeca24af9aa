"""Short ways to write sentences, trees and aligned pairs."""

from reorderlab.annotation.formats.penn import parse_trees
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.trees.completion import Completer
from reorderlab.corpus.alignment.links import parse_links
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.sentence import Word

complete = Completer()


def words(text):
    """From `form/TAG/UNIVERSAL/head/relation` items, with heads counted from 1."""
    items = (item.split("/") for item in text.split())
    return [
        Word(form, form.lower(), tag, universal, int(head) - 1 if int(head) else None, relation)
        for form, tag, universal, head, relation in items
    ]


def brackets(node, forms):
    if not node.children:
        return forms[node.start]
    return f"({node.label} {' '.join(brackets(child, forms) for child in node.children)})"


def aligned(size, links, strengths=None):
    pairs = parse_links(links)
    length = max((target for _, target in pairs), default=0) + 1
    weighed = [Link(*pair, (strengths or {}).get(pair, 1.0)) for pair in pairs]
    return Derivation.of_pair(size, ["x"] * length, weighed)


def parsed(text):
    given = words(text)
    return complete(Parse([word.form for word in given], given))


def from_tree(text):
    (penn,) = parse_trees([text], "test")
    return complete(Parse(penn.forms, tree=penn.tree))


def conllu(*rows):
    """From `id form head relation [further columns]` rows; other lines are kept as they are."""

    def line(row):
        if not row or row.startswith("#"):
            return row
        number, form, head, relation, *rest = row.split()
        return "\t".join([number, form, "_", "X", "_", "_", head, relation, "_", "_", *rest])

    return "".join(f"{line(row)}\n" for row in rows)


def roles_of(sentence, frames):
    forms = sentence.forms
    return [
        " ".join(f"{role.label}={'_'.join(forms[role.start : role.end])}" for role in frame.roles)
        for frame in frames
    ]
