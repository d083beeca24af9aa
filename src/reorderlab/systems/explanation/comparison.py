"""The terms that differ between two systems' translations of a sentence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.systems.explanation.terms import Breakdown, Explanation, Term, term_table
from reorderlab.systems.trained import Given, TrainedSystem
from reorderlab.text.derivation import Derivation
from reorderlab.text.streaming import as_list


class Contrast(NamedTuple):
    """A term that differs between two translations. Both scores are under one system's weights."""

    model: str
    words: str
    expected: str
    happened: str
    otherwise: str
    score: float
    """The term's score for the first system's translation, less its score for the other's."""


class Comparison(NamedTuple):
    own: Explanation
    other: Explanation
    contrasts: list[Contrast]

    @property
    def shown(self) -> list[Explanation]:
        return [self.own, self.other]

    def table(self) -> list[list[str]]:
        return term_table([self.own.system, self.other.system, "difference"], self.contrasts)


def compare(
    system: TrainedSystem, other: TrainedSystem, lines: Iterable[str], given: Given = None
) -> Iterator[Comparison]:
    lines = as_list(lines)
    for ours, theirs in zip(system.explain(lines, given), other.explain(lines, given), strict=True):
        if not (ours.breakdown and theirs.breakdown):
            contrasts = _by_model(ours, theirs)
        elif system.source == other.source:
            contrasts = _by_factor(ours.breakdown, theirs.breakdown)
        else:
            raise UserError(
                f"`{system.name}` and `{other.name}` read text differently. Run the workflow with "
                "both in the config."
            )
        yield Comparison(ours, theirs, sorted(contrasts, key=lambda contrast: -abs(contrast.score)))


def _by_model(own: Explanation, other: Explanation) -> Iterator[Contrast]:
    totals: defaultdict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for side, explanation in enumerate((own, other)):
        for term in explanation.terms:
            totals[term.model][side] += term.score
    for model, (ours, theirs) in totals.items():
        if ours != theirs:
            yield Contrast(model, "", "", f"{ours:+.4f}", f"{theirs:+.4f}", ours - theirs)


def _by_factor(ours: Breakdown, theirs: Breakdown) -> Iterator[Contrast]:
    """Each model is weighed by the first of the two systems that has it."""
    for name, value in ours.features.items():
        if abs(gap := value - theirs.features.get(name, value)) > 1e-4:
            shown = f"{value:.4g}", f"{theirs.features[name]:.4g}"
            yield Contrast(name, "", "", *shown, gap * ours.weights[name])
    absent = Term("", "", "", "", 0)
    for model in ours.models | theirs.models:
        owner = ours if model in ours.models else theirs
        own, others = (_keyed_terms(owner, model, side.derivation) for side in (ours, theirs))
        for key, term in (others | own).items():
            first, other = own.get(key, absent), others.get(key, absent)
            if first.happened != other.happened or abs(first.score - other.score) > 1e-4:
                expected, gap = first.expected or other.expected, first.score - other.score
                yield Contrast(*term[:2], expected, first.happened, other.happened, gap)


def _keyed_terms(owner: Breakdown, model: str, derivation: Derivation) -> dict[object, Term]:
    keyed: dict[object, Term] = {}
    for seen, term in owner.observe(model, derivation):
        key: tuple[object, ...] = (seen.spans, seen.part)
        while key in keyed:  # as two predicates can have the same two arguments
            key += (None,)
        keyed[key] = term
    return keyed
