"""The plain scorer: a derivation's feature values, straight from their definitions."""

from collections.abc import Iterable, Sequence
from math import log

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.decoding.moses_tables import GAP, Rule
from reorderlab.decoding.settings import LEXICALIZED, Search
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.text.derivation import Derivation, Step

# Moses's values, so that totals can be compared.
UNKNOWN_WORD_SCORE = -100
LOWEST_LOG = -100
_MONOTONE, _SWAP, _DISCONTINUOUS = range(3)


class Scorer:
    def __init__(
        self, table: _core.RuleTable, language_model: _core.LanguageModel, search: Search
    ) -> None:
        self._table = table
        self._language_model = language_model
        self._search = search

    def features(
        self, source: Sequence[str], derivation: Derivation, factors: Sequence[FactorSet] = ()
    ) -> NDArray[np.float64]:
        """In the order of `system_features`."""
        rules = [self._rule(source, derivation, step) for step in derivation.steps]
        if self._search.decoder == "chart":
            glue = sum(1 - len(step.gaps) for step in derivation.steps)
            # As in Moses, <s> and </s> count as words, each with a rule of its own.
            more_words, more_rules, of_decoder = 2, 2 + glue, [float(glue)]
        else:
            more_words, more_rules, of_decoder = 0, 0, self._jump_scores(rules, derivation)
        shared = [
            *(sum(_log(rule.scores[i]) for rule in rules if rule) for i in range(4)),
            self._language_model.score(" ".join(derivation.target)),
            -len(derivation.target) - more_words,
            len(rules) + more_rules,
            UNKNOWN_WORD_SCORE * rules.count(None),
        ]
        return np.concatenate(
            [shared, of_decoder, *(factor_set.score(derivation) for factor_set in factors)]
        )

    def _rule(self, source: Sequence[str], derivation: Derivation, step: Step) -> Rule | None:
        """None for a word that was copied through."""
        source_side = _with_gaps(source, step.source, (gap.source for gap in step.gaps))
        target_side = _with_gaps(derivation.target, step.target, (gap.target for gap in step.gaps))
        swaps = len(step.gaps) == 2 and step.gaps[0].target.start > step.gaps[1].target.start
        rules = map(Rule._make, self._table.rules(source_side))
        return next((r for r in rules if r.target == target_side and r.swaps_gaps == swaps), None)

    def _jump_scores(self, rules: Sequence[Rule | None], derivation: Derivation) -> list[float]:
        """The distance; then each jump's orientation, by the phrases that it reaches and leaves."""
        spans = [step.source for step in derivation.steps]
        distance, scores = 0.0, [0.0] * 6
        jumps = zip([None, *rules], rules, [range(0), *spans], spans, strict=False)
        for left, reached, previous, span in jumps:
            distance -= abs(span.start - previous.stop)
            if span.start == previous.stop:
                orientation = _MONOTONE
            else:
                orientation = _SWAP if span.stop == previous.start else _DISCONTINUOUS
            for rule, index in ((reached, orientation), (left, 3 + orientation)):
                scores[index] += _log(rule.orientations[index]) if rule else 0
        return [distance, *scores] if LEXICALIZED in self._search.reordering else [distance]


def _with_gaps(words: Sequence[str], span: range, gaps: Iterable[range]) -> str:
    symbols = list(words[span.start : span.stop])
    for gap in sorted(gaps, key=lambda gap: -gap.start):
        symbols[gap.start - span.start : gap.stop - span.start] = [GAP]
    return " ".join(symbols)


def _log(probability: float) -> float:
    return max(log(probability), LOWEST_LOG) if probability > 0 else LOWEST_LOG
