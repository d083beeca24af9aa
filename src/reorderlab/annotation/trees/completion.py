"""The same record from any parser."""

from collections.abc import Sequence

from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.collapsing import Collapser
from reorderlab.annotation.trees.conversion import Converter, with_universal_tag
from reorderlab.annotation.trees.head_rules import HeadRules, with_heads_of
from reorderlab.annotation.trees.label_check import LabelCheck
from reorderlab.annotation.trees.projection import Projector
from reorderlab.text.sentence import Constituent, Sentence, Word


class Completer:
    def __init__(self, tables: TreeTables | None = None, converts_labels: bool = True) -> None:
        tables = tables or TreeTables()
        self._project = Projector(tables.projection)
        self._head_rules = HeadRules(tables.head_rules)
        self._collapse = Collapser(tables.collapsing)
        self._check = LabelCheck(tables, self._head_rules.phrases)
        # A user's own tables were written for the labels as they come.
        has_usual_tables = not (tables.projection or tables.collapsing)
        self._convert = Converter() if converts_labels and has_usual_tables else None
        self._trusts_rules = bool(tables.head_rules) or not converts_labels

    def batch(self, parses: Sequence[Parse]) -> list[Sentence]:
        """With a warning for labels that the tables do not know."""
        sentences = list(map(self, parses))
        self._check(sentences, (parse.tree for parse in parses if parse.tree))
        return sentences

    def __call__(self, parse: Parse) -> Sentence:
        words = parse.words and self.in_known_labels(parse.words)
        if parse.tree:
            if words and not self._rules_fit(parse.tree):
                tree = with_heads_of(words, parse.tree)
            else:
                tree = self._head_rules.with_heads(parse.tree)
            words = words or self._head_rules.dependencies(parse.forms, parse.tree)
            return Sentence(tuple(words), tree, self._collapse(words))
        if words and not parse.failed:
            return Sentence(tuple(words), self._project(words), self._collapse(words))
        return Sentence(tuple(words)) if words else Sentence.unparsed(parse.forms)

    def in_known_labels(self, words: Sequence[Word]) -> Sequence[Word]:
        if not self._convert:
            return words
        return [
            with_universal_tag(w, self._head_rules.universal_tags) for w in self._convert(words)
        ]

    def _rules_fit(self, tree: Constituent) -> bool:
        """Many treebanks have NP and VP, but the head rules also go by the words' tags."""
        if self._trusts_rules:
            return True
        tags = [node.label for node in tree.walk() if not node.children]
        known = sum(tag in self._head_rules.universal_tags for tag in tags)
        return 2 * known >= len(tags) and not self._check.unknown_phrases(tree)
