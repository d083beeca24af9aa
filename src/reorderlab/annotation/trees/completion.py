"""The same record from any parser."""

from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.collapsing import Collapser
from reorderlab.annotation.trees.head_rules import HeadRules
from reorderlab.annotation.trees.projection import Projector
from reorderlab.text.sentence import Sentence


class Completer:
    def __init__(self, tables: TreeTables | None = None) -> None:
        tables = tables or TreeTables()
        self._project = Projector(tables.projection)
        self._head_rules = HeadRules(tables.head_rules)
        self._collapse = Collapser(tables.collapsing)

    def __call__(self, parse: Parse) -> Sentence:
        words = parse.words
        if parse.tree:
            tree = self._head_rules.with_heads(parse.tree)
            words = words or self._head_rules.dependencies(parse.forms, parse.tree)
            return Sentence(tuple(words), tree, self._collapse(words))
        if words and not parse.failed:
            return Sentence(tuple(words), self._project(words), self._collapse(words))
        return Sentence(tuple(words)) if words else Sentence.unparsed(parse.forms)
