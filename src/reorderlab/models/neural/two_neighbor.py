"""`two-neighbor` with the network, which is asked about the anchor and each neighbour's far end.

The search adds up the scores of those terms, as it does with the paper's linear classifiers. The
spans keep their relative frequencies.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from reorderlab.base.files import read_json, write_json
from reorderlab.models.factors.factor_set import Table, in_pieces
from reorderlab.models.factors.neighbours import PART, SPAN, Anchor, NeighbourFactors
from reorderlab.models.neural.cases import Case, Parts, Term
from reorderlab.models.neural.model import NeuralClassifier
from reorderlab.models.two_neighbor import CLASSIFIERS, EDGE, ORIENTATIONS, SpanModel, TwoNeighbor
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Network, Reading

# The name of each row of a factor's part, but the spans'.
ROWS = [name.replace("-", " ") for name in CLASSIFIERS]


class Trained(NamedTuple):
    network: "Network"
    translations: dict[str, list[str]]
    spans: dict[str, SpanModel]


def _anchor_term(word: int, form: str, translation: str | None) -> Term:
    return Term(word, word, ["anchor", *([f"{form} {translation}"] if translation else [])])


class NeuralTwoNeighbor(NeuralClassifier, TwoNeighbor):
    kind: str = "two-neighbor"

    unused_settings = ("l1",)

    @property
    def parts(self) -> Parts:
        return dict.fromkeys(map(self._part, ROWS), ORIENTATIONS)

    def _part(self, row: str) -> str:
        return row if self.model > 1 else row.split()[0]

    def observed(self, sentence: Sentence, derivation: Derivation) -> list[Any]:
        return [
            (words, ({key: anchor[key] for key in ("slex", "spos", "tlex")}, left, right))
            for words, (anchor, left, right) in self.located_examples(sentence, derivation)
        ]

    def cases(self, observed: list[Any]) -> Iterator[Case]:
        for (word, left_end, right_end), (anchor, left, right) in observed:
            terms = [_anchor_term(word, anchor["slex"], anchor["tlex"])]
            if right:
                terms = terms + self._end_terms(word, [right_end], "right")
                yield Case("right", right[0], terms)
            if left:
                part = self._part(f"left {right[0] if right else 'none'}")
                yield Case(part, left[0], terms + self._end_terms(word, [left_end], "left"))

    def _end_terms(self, anchor: int, ends: Sequence[int], side: str) -> list[Term]:
        return [Term(anchor, end, [side]) for end in ends] if self.model >= 3 else []

    def train(self, examples: Sequence[Any], folder: Path, seed: int) -> None:
        counts = self.count([example for _, observed in examples for _, example in observed])
        write_json(folder / "counts.json", counts)

        def known(anchor: dict[str, str]) -> dict[str, Any]:
            is_known = anchor["tlex"] in counts["translations"][anchor["slex"]]
            return anchor if is_known else {**anchor, "tlex": None}

        told_apart = [
            (parse, [(words, (known(anchor), *sides)) for words, (anchor, *sides) in observed])
            for parse, observed in examples
        ]
        super().train(told_apart, folder, seed)

    def load(self, folder: Path) -> Any:
        counts = read_json(folder / "counts.json")
        spans = {side: SpanModel(of_side) for side, of_side in counts["spans"].items()}
        return Trained(super().load(folder), counts["translations"], spans)

    def network_of(self, classifier: Trained) -> "Network":
        return classifier.network

    def read_factors(
        self, classifier: Any, reading: "Reading", sentence: Sentence
    ) -> NeighbourFactors:
        forms = {word: anchor["slex"] for word, anchor in self.anchors(sentence).items()}
        targets = [classifier.translations.get(form, []) for form in forms.values()]
        terms = [
            _anchor_term(word, form, target)
            for (word, form), known in zip(forms.items(), targets, strict=True)
            for target in (*known, None)
        ]
        parts = in_pieces(self._scores(reading, terms), [len(known) + 1 for known in targets])
        ends = (
            self._end_parts(classifier.spans[side], reading, sentence, list(forms), side)
            for side in ("left", "right")
        )
        anchors = list(map(Anchor, forms, targets, parts, *ends))
        return NeighbourFactors(len(self.decoder_features(classifier)), anchors, self.count_missing)

    def _end_parts(
        self,
        spans: SpanModel,
        reading: "Reading",
        sentence: Sentence,
        anchors: list[int],
        side: str,
    ) -> Iterator[Table]:
        """Each anchor's scores by distance. An anchor at the edge gets one entry, never used."""
        if self.model < 3:
            return iter(np.zeros((len(anchors), 1, *PART), np.float32))
        step, edge = (-1, 0) if side == "left" else (1, len(sentence) - 1)
        reached = (range(a + step, edge + step, step)[: self.longest_span + 1] for a in anchors)
        ends = [
            [self.far_end(sentence, anchor, end) for end in of_anchor] or [anchor]
            for anchor, of_anchor in zip(anchors, reached, strict=True)
        ]
        terms = [
            t for pair in zip(anchors, ends, strict=True) for t in self._end_terms(*pair, side)
        ]
        parts = self._scores(reading, terms)
        if self.model == 4 and terms:
            tags = [*(word.tag for word in sentence.words), EDGE]
            events = ((tags[anchor], tags[end], tags[end + step]) for anchor, end, _ in terms)
            parts[:, SPAN] = [spans.of_orientations(*event) for event in events]
        return in_pieces(parts, list(map(len, ends)))

    def _scores(self, reading: "Reading", terms: list[Term]) -> Table:
        scores, parts = reading.scores(terms), np.zeros((len(terms), *PART), np.float32)
        for number, row in enumerate(ROWS):
            parts[:, number] = scores[self._part(row)]
        return parts
