"""Taking a translation's score apart, into the factors that fired and the decoder's features."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.models.factors.factor_set import Observation
from reorderlab.systems.translator import Decoded, Translator
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

LONGEST_QUOTE = 6


class Term(NamedTuple):
    """One factor, or one of the decoder's own features, which has no words."""

    model: str
    words: str
    expected: str
    happened: str
    score: float


class Contrast(NamedTuple):
    """A term that differs between two translations. Both scores are under one system's weights."""

    model: str
    words: str
    expected: str
    happened: str
    otherwise: str
    score: float
    """For the first system's translation, less that for the other's."""


class Explanation(NamedTuple):
    system: str
    sentence: Sentence
    text: str
    pair: Derivation
    """The target words as the decoder has them, and their links to the sentence."""
    score: float
    """The decoder's, which the terms add up to."""
    terms: list[Term]
    """Largest first."""


class Comparison(NamedTuple):
    own: Explanation
    other: Explanation
    contrasts: list[Contrast]


def explain(
    system: Translator, lines: Iterable[str], given: GivenAnnotation | None = None
) -> Iterator[Explanation]:
    return (explanation_of(system, decoded) for decoded in _decode(system, lines, given))


def compare(
    system: Translator,
    other: Translator,
    lines: Iterable[str],
    given: GivenAnnotation | None = None,
) -> Iterator[Comparison]:
    """Each model is weighed by the first of the two systems that has it."""
    if system.source != other.source:
        raise UserError(
            f"`{system.name}` and `{other.name}` read text differently. Run the workflow with "
            "both in the config."
        )
    lines = lines if isinstance(lines, list) else list(lines)
    for ours, theirs in zip(
        _decode(system, lines, given), _decode(other, lines, given), strict=True
    ):
        both = _derivation(ours), _derivation(theirs)
        contrasts = list(_feature_contrasts(system, ours, other, theirs))
        for name in dict.fromkeys([*ours.factors, *theirs.factors]):
            owner, decoded = (system, ours) if name in ours.factors else (other, theirs)
            contrasts += _factor_contrasts(owner, decoded, name, both)
        contrasts.sort(key=lambda contrast: -abs(contrast.score))
        yield Comparison(explanation_of(system, ours), explanation_of(other, theirs), contrasts)


def _decode(
    system: Translator, lines: Iterable[str], given: GivenAnnotation | None
) -> Iterator[Decoded]:
    return system.decode(system.sentences(lines, given), with_steps=True)


def _derivation(decoded: Decoded) -> Derivation:
    derivation = Derivation.of_translation(decoded.translations[0])
    is_moved = decoded.order != sorted(decoded.order)
    return derivation.as_pair(decoded.order) if is_moved else derivation


def explanation_of(system: Translator, decoded: Decoded) -> Explanation:
    (best,), derivation = decoded.translations, _derivation(decoded)
    terms = [
        Term(name, "", "", f"{value:.4g}", value * system.weights[name])
        for name, value in _own_features(system, decoded).items()
        if value
    ]
    for name, factors in decoded.factors.items():
        seen = (observation for observation in factors.observe(derivation) if observation.outcome)
        terms += (_term(system, decoded.sentence, name, observation) for observation in seen)
    terms.sort(key=lambda term: -abs(term.score))
    text = system.text_of(best, decoded.sentence)
    return Explanation(system.name, decoded.sentence, text, derivation.as_pair(), best.score, terms)


def _own_features(system: Translator, decoded: Decoded) -> dict[str, float]:
    count = len(system.features) - sum(len(model.features) for model in system.models.values())
    return dict(zip(list(system.weights)[:count], decoded.translations[0].features, strict=False))


def _term(system: Translator, sentence: Sentence, model: str, seen: Observation) -> Term:
    # Starting weights show what the classifier believes, whatever tuning made of it.
    expected = seen.expected([feature.weight for feature in system.models[model].features])
    return Term(
        model if seen.part in ("order", "rule") else f"{model} {seen.part}",
        " / ".join(_quote(sentence.forms[start:end]) for start, end in seen.spans),
        expected or "",
        seen.outcome or "",
        float(np.dot(seen.values, system.weights_of(model))),
    )


def _quote(words: list[str]) -> str:
    return " ".join(words if len(words) <= LONGEST_QUOTE else [*words[:3], "…", *words[-2:]])


def _feature_contrasts(
    system: Translator, ours: Decoded, other: Translator, theirs: Decoded
) -> Iterator[Contrast]:
    others = _own_features(other, theirs)
    for name, value in _own_features(system, ours).items():
        if abs(gap := value - others.get(name, value)) > 1e-4:
            shown = f"{value:.4g}", f"{others[name]:.4g}"
            yield Contrast(name, "", "", *shown, gap * system.weights[name])


def _factor_contrasts(
    system: Translator, decoded: Decoded, model: str, both: tuple[Derivation, Derivation]
) -> Iterator[Contrast]:
    def terms(derivation: Derivation) -> dict[tuple[object, ...], Term]:
        keyed: dict[tuple[object, ...], Term] = {}
        for seen in decoded.factors[model].observe(derivation):
            key: tuple[object, ...] = (seen.spans, seen.part)
            while key in keyed:  # as two predicates can have the same two arguments
                key += (None,)
            keyed[key] = _term(system, decoded.sentence, model, seen)
        return keyed

    ours, theirs, absent = terms(both[0]), terms(both[1]), Term("", "", "", "", 0)
    for key, term in (theirs | ours).items():
        first, other = ours.get(key, absent), theirs.get(key, absent)
        if first.happened != other.happened or abs(first.score - other.score) > 1e-4:
            expected, gap = first.expected or other.expected, first.score - other.score
            yield Contrast(*term[:2], expected, first.happened, other.happened, gap)
