"""Explaining any trained system, also one that is neural or has a second pass."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy

from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.systems.explanation import explainer
from reorderlab.systems.explanation.explainer import Comparison, Contrast, Explanation, Term
from reorderlab.systems.interface import TrainedSystem
from reorderlab.systems.neural import NeuralTranslator
from reorderlab.systems.rescoring.rescorer import Rescored, Rescorer
from reorderlab.systems.system_text import SystemText
from reorderlab.systems.translator import Translator
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence


def text_of(system: TrainedSystem) -> SystemText:
    ends = system.first_pass if isinstance(system, Rescorer) else system
    assert isinstance(ends, SystemText)
    return ends


def explain(
    system: TrainedSystem, lines: Iterable[str], given: GivenAnnotation | None = None
) -> Iterator[Explanation]:
    if isinstance(system, Translator):
        return explainer.explain(system, lines, given)
    if isinstance(system, Rescorer):
        rescored = system.rescore(lines, given=given, with_steps=True)
        return (_of_second_pass(system, found) for found in rescored)
    assert isinstance(system, NeuralTranslator)
    return _of_network(system, lines if isinstance(lines, list) else list(lines), given)


def compare(
    system: TrainedSystem,
    other: TrainedSystem,
    lines: Iterable[str],
    given: GivenAnnotation | None = None,
) -> Iterator[Comparison]:
    """Unless both are plain statistical systems, each one's terms are summed by their model."""
    if isinstance(system, Translator) and isinstance(other, Translator):
        return explainer.compare(system, other, lines, given)
    lines = lines if isinstance(lines, list) else list(lines)
    return map(_side_by_side, explain(system, lines, given), explain(other, lines, given))


def _side_by_side(own: Explanation, other: Explanation) -> Comparison:
    totals: defaultdict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for side, explanation in enumerate((own, other)):
        for term in explanation.terms:
            totals[term.model][side] += term.score
    contrasts = [
        Contrast(model, "", "", f"{ours:+.4f}", f"{theirs:+.4f}", ours - theirs)
        for model, (ours, theirs) in totals.items()
        if ours != theirs
    ]
    return Comparison(own, other, sorted(contrasts, key=lambda contrast: -abs(contrast.score)))


def _unlinked(system: SystemText, sentence: Sentence, text: str) -> Derivation:
    words = system.target.encode(system.target.tokenize(text)).split()
    return Derivation.of_pair(len(sentence), words, ())


def _of_network(
    system: NeuralTranslator, lines: list[str], given: GivenAnnotation | None
) -> Iterator[Explanation]:
    pairs = zip(system.sentences(lines, given), system.translate(lines, given=given), strict=True)
    for sentence, (text, score) in pairs:
        terms = [Term("log-probability for each subword", "", "", f"{score:.4g}", score)]
        yield Explanation(
            system.name, sentence, text, _unlinked(system, sentence, text), score, terms
        )


def _of_second_pass(system: Rescorer, rescored: Rescored) -> Explanation:
    first, weights, chosen = system.first_pass, system.chooser.weights, rescored.ranking[0]
    text, score, features = system.candidate(rescored, chosen)
    of_first = list(first.weights) if isinstance(first, Translator) else []
    terms = [
        Term(name, "", "", f"{value:.4g}", value * weights[name])
        for name, value in features.items()
        if value and name not in of_first
    ]
    pair, decoded = _unlinked(first, rescored.sentence, text), rescored.decoded
    if isinstance(first, Translator) and decoded and chosen < len(decoded.translations):
        reweighted = copy(first)
        reweighted.weights = {name: weights[name] for name in of_first}
        winner = decoded._replace(translations=[decoded.translations[chosen]])
        detailed = explainer.explanation_of(reweighted, winner)
        terms, pair = terms + detailed.terms, detailed.pair
    elif decoded:
        borrowed = sum(features[name] * weights[name] for name in of_first)
        terms.append(Term("first pass", "", "", "as for its best translation", borrowed))
    terms.sort(key=lambda term: -abs(term.score))
    if better := int((system.chooser.scores(rescored.candidates) > score).sum()):
        terms.append(Term("minimum Bayes risk", "", "", f"passed over {better} with more", 0))
    return Explanation(first.name, rescored.sentence, text, pair, score, terms)
