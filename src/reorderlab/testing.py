"""The plain scorer: a derivation's feature values, straight from their definitions."""

from collections.abc import Iterable, Sequence
from math import log

import numpy as np
from numpy.typing import NDArray

from reorderlab import _core
from reorderlab.decoding.moses_tables import GAP, Rule
from reorderlab.decoding.output_tree import OutputTree
from reorderlab.decoding.settings import LEXICALIZED, Search
from reorderlab.decoding.system import NO_AUXILIARY_MODELS, AuxiliaryModels
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.text.derivation import Derivation, Step

# Moses's values, so that totals can be compared.
UNKNOWN_WORD_SCORE = -100
LOWEST_LOG = -100
_MONOTONE, _SWAP, _DISCONTINUOUS = range(3)


class Scorer:
    def __init__(
        self,
        table: _core.RuleTable,
        language_model: _core.LanguageModel,
        search: Search,
        auxiliary: AuxiliaryModels = NO_AUXILIARY_MODELS,
    ) -> None:
        self._table = table
        self._language_model = language_model
        self._search = search
        self._auxiliary = auxiliary

    def features(
        self, source: Sequence[str], derivation: Derivation, factors: Sequence[FactorSet] = ()
    ) -> NDArray[np.float64]:
        """In the order of `system_features`."""
        rules = [self._rule(source, derivation, step) for step in derivation.steps]
        if self._search.is_chart:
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
        of_factors = (factor_set.score(derivation) for factor_set in factors)
        return np.concatenate(
            [shared, of_decoder, self._auxiliary_scores(source, derivation, rules), *of_factors]
        )

    def _rule(self, source: Sequence[str], derivation: Derivation, step: Step) -> Rule | None:
        """None for a word that was copied through."""
        target_side = _with_gaps(derivation.target, step.target, (gap.target for gap in step.gaps))
        swaps = len(step.gaps) == 2 and step.gaps[0].target.start > step.gaps[1].target.start
        rules = self._rules(_source_side(source, step))
        return next((r for r in rules if r.target == target_side and r.swaps_gaps == swaps), None)

    def _rules(self, source_side: str) -> list[Rule]:
        return list(map(Rule._make, self._table.rules(source_side)))

    def _auxiliary_scores(
        self, source: Sequence[str], derivation: Derivation, rules: Sequence[Rule | None]
    ) -> list[float]:
        classes, dependencies, provenance = self._auxiliary
        pairs = zip(derivation.steps, rules, strict=True)
        stored = [(_source_side(source, step), rule) for step, rule in pairs if rule]
        scores: list[float] = []
        if provenance:
            weights = np.zeros((1 + len(provenance.genres), 2))
            for source_side, rule in stored:
                weights += _log_lexical_weights(provenance, source_side, rule)
            scores += (weights[1:] - weights[0]).ravel().tolist()
        if classes:
            scores.append(classes.score(derivation.target))
        if dependencies:
            tree = OutputTree(derivation)
            structures = (self._table.structures(s)[self._rules(s).index(r)] for s, r in stored)
            scores += [
                dependencies.score(derivation.target, tree.heads),
                sum(not is_well_formed for _, is_well_formed in structures),
                tree.ill_formed_joins,
            ]
        return scores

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


def _log_lexical_weights(
    provenance: _core.Provenance, source_side: str, rule: Rule
) -> NDArray[np.float64]:
    """A row for the whole corpus and one for each genre, with the inverse and the direct weight."""
    source, target = source_side.split(), rule.target.split()
    weights = np.zeros((1 + len(provenance.genres), 2))
    for side, words in enumerate([source, target]):
        for position in (position for position, word in enumerate(words) if word != GAP):
            links = (link for link in rule.links if link[side] == position)
            unlinked = ("", words[position]) if side else (words[position], "")
            pairs = [(source[s], target[t]) for s, t in links] or [unlinked]
            mean = np.mean([provenance.probabilities(*pair) for pair in pairs], axis=0)
            weights[:, side] += np.log(mean[:, side])
    return weights


def _source_side(source: Sequence[str], step: Step) -> str:
    return _with_gaps(source, step.source, (gap.source for gap in step.gaps))


def _with_gaps(words: Sequence[str], span: range, gaps: Iterable[range]) -> str:
    symbols = list(words[span.start : span.stop])
    for gap in sorted(gaps, key=lambda gap: -gap.start):
        symbols[gap.start - span.start : gap.stop - span.start] = [GAP]
    return " ".join(symbols)


def _log(probability: float) -> float:
    return max(log(probability), LOWEST_LOG) if probability > 0 else LOWEST_LOG
