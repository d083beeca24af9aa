"""Telling the user of labels that the tables do not know, since those give wrong syntax."""

import logging
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from reorderlab.annotation.conditions import load_table
from reorderlab.annotation.settings import TreeTables
from reorderlab.base.settings import Section
from reorderlab.text.sentence import Constituent, Sentence

logger = logging.getLogger(__name__)

_MOST_NAMED = 12


class LabelTable(Section):
    relations: frozenset[str]
    phrases: frozenset[str]


class LabelCheck:
    def __init__(self, tables: TreeTables, headed_phrases: Collection[str]) -> None:
        table = load_table(LabelTable, "labels")
        self._relations, self._phrases = table.relations, table.phrases | set(headed_phrases)
        # A user's own projection says what the labels mean.
        self._checks_words = not tables.projection
        self._reported: set[tuple[str, str]] = set()

    def unknown_phrases(self, tree: Constituent) -> list[str]:
        return [n.label for n in tree.walk() if n.children and n.label not in self._phrases]

    def __call__(self, batch: Sequence[Sentence], given_trees: Iterable[Constituent]) -> None:
        """Each label is named once."""
        self._report(
            "phrase labels",
            [label for tree in given_trees for label in self.unknown_phrases(tree)],
            "Heads come from the dependencies if there are any, and are guessed otherwise. Models "
            "that look for NP or VP miss these phrases. Give `annotation.tables.head_rules`.",
        )
        words = [word for sentence in batch for word in sentence.words if self._checks_words]
        advice = (
            "Trees and roles may be wrong. Use a parser with Universal Dependencies, or give your "
            "own `annotation.tables`."
        )
        relations = (word.relation for word in words)
        unknown = [name for name in relations if name.partition(":")[0] not in self._relations]
        self._report("dependency labels", unknown, advice)
        # Every tag set has some tags, such as that for foreign words, which rightly give X.
        tags = [word.tag for word in words if word.universal_tag == "X" != word.tag]
        if 2 * len(tags) > len(words):
            self._report("tags", tags, advice)

    def _report(self, kind: str, labels: Iterable[str], advice: str) -> None:
        counts = Counter(label for label in labels if (kind, label) not in self._reported)
        self._reported |= {(kind, label) for label in counts}
        if counts:
            named = ", ".join(f"`{label}`" for label, _ in counts.most_common(_MOST_NAMED))
            more = ", …" if len(counts) > _MOST_NAMED else ""
            logger.warning("the tables do not know the %s %s%s. %s", kind, named, more, advice)
