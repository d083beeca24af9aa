"""The sentences that show most clearly how a system's word order differs from its baseline's."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reorderlab.base.files import read_json_lines, stored_lines
from reorderlab.corpus.parallel import first_reference
from reorderlab.evaluation.analysis.outputs import REFERENCES, PlainText
from reorderlab.evaluation.order.analysis import OrderAnalysis
from reorderlab.evaluation.order.constructions import Selection
from reorderlab.evaluation.report.picture import draw
from reorderlab.evaluation.statistics import Statistics
from reorderlab.text.derivation import Derivation

EACH_WAY = 3


class Example(NamedTuple):
    line: int
    caption: str
    source: str
    translations: dict[str, str]
    picture: Markup


@dataclass(frozen=True)
class Examples:
    """For one comparison, from the two systems' first runs."""

    analysis: OrderAnalysis
    text: PlainText
    system: str
    baseline: str
    languages: tuple[str, str]

    def by_order(
        self, sign: int, count: int = EACH_WAY, among: Selection | bool = True
    ) -> Iterator[Example]:
        """Those helped if `sign` is 1, and hurt if it is -1. A short sentence is clearer."""
        gains = self.analysis.gains(self.system, self.baseline, among)
        clarity = sign * gains / np.sqrt([len(s) + 1 for s in self.analysis.sentences])
        for sentence in np.argsort(-clarity, kind="stable")[:count].tolist():
            if clarity[sentence] > 0:
                change = f"{abs(gains[sentence])} {'more' if sign > 0 else 'fewer'}"
                yield self._example(sentence, f"{change} of its pairs in the reference's order")

    def by_ribes(self, sign: int, ours: Statistics, theirs: Statistics) -> Iterator[Example]:
        """Where the references have no links. Each line is then one sentence."""
        gains = 100 * (ours[0, :, 0] - theirs[0, :, 0])
        for line in np.argsort(-sign * gains, kind="stable")[:EACH_WAY].tolist():
            if sign * gains[line] > 0:
                yield self._example(line, f"{gains[line]:+.1f} RIBES")

    @cached_property
    def _sources(self) -> list[str]:
        return list(stored_lines(self.text.source))

    @cached_property
    def _translations(self) -> dict[str, list[str]]:
        lines = {n: list(stored_lines(self.text.systems[n])) for n in (self.baseline, self.system)}
        references = map(first_reference, read_json_lines(self.text.references))
        return lines | {REFERENCES: list(references)}

    def _example(self, sentence: int, caption: str) -> Example:
        line = self.analysis.places[sentence].line
        texts = {name: lines[line] for name, lines in self._translations.items()}
        drawn = {n: self._aligned(n, sentence) for n in texts if n in self.analysis.runs}
        picture = draw(self.analysis.sentences[sentence], drawn, self.languages)
        return Example(line + 1, caption, self._sources[line], texts, picture)

    def _aligned(self, name: str, sentence: int) -> Derivation:
        """Of a paragraph, only the words between the sentence's outermost links."""
        run, (line, words) = self.analysis.runs[name][0], self.analysis.places[sentence]
        if len(words) == run[line].source_size:
            return run[line]
        links = self.analysis.links(run, sentence)
        start, end = min(link.target for link in links), max(link.target for link in links) + 1
        shifted = (link._replace(target=link.target - start) for link in links)
        return Derivation.of_pair(len(words), run[line].target[start:end], shifted)
