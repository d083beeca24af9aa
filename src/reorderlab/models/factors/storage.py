"""Factor files: a line of JSON with the model's features, and then one for each sentence."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from reorderlab.base.files import read_json_lines, reading_stored, write_json_lines
from reorderlab.models.factors.factor_set import FactorSet, Feature
from reorderlab.models.factors.neighbours import NeighbourFactors
from reorderlab.models.factors.sibling_order import SiblingOrderFactors
from reorderlab.models.factors.span_match import SpanMatchFactors
from reorderlab.models.factors.word_order import WordOrderFactors

_KINDS: list[type[FactorSet]] = [
    WordOrderFactors,
    SiblingOrderFactors,
    NeighbourFactors,
    SpanMatchFactors,
]


def write_factors(path: Path, features: Sequence[Feature], sets: Iterable[FactorSet]) -> None:
    records = ({"kind": factors.kind, **factors.to_json()} for factors in sets)
    write_json_lines(path, chain([{"features": features}], records))


def read_features(path: Path) -> list[Feature]:
    with reading_stored(path):
        (header,) = islice(read_json_lines(path), 1)
        return [Feature(*feature) for feature in header["features"]]


def read_factors(path: Path) -> Iterator[FactorSet]:
    kinds = {kind.kind: kind for kind in _KINDS}
    with reading_stored(path):
        for record in islice(read_json_lines(path), 1, None):
            yield kinds[record["kind"]].from_json(record)
