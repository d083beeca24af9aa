"""The features of a system, in the order of the decoder's vectors, and files of their weights."""

from collections.abc import Mapping, Sequence
from math import isfinite
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, write_json
from reorderlab.decoding.settings import LEXICALIZED, Search
from reorderlab.models.factors.factor_set import Feature

RULE_SCORES = ("inverse-rule", "inverse-lexical", "direct-rule", "direct-lexical")
ORIENTATIONS = tuple(
    f"{LEXICALIZED}:{neighbour}-{orientation}"
    for neighbour in ("previous", "next")
    for orientation in ("monotone", "swap", "discontinuous")
)


def system_features(
    search: Search, models: Mapping[str, Sequence[Feature]], genres: Sequence[str] = ()
) -> list[Feature]:
    features = [
        *(Feature(name, 0.2) for name in RULE_SCORES),
        Feature("language-model", 0.5),
        Feature("word-penalty", -1),
        Feature("rule-penalty", 0.2),
        Feature("unknown-penalty", 1, tuned=False),
        Feature("glue", 0) if search.is_chart else Feature("distance", 0.1),
    ]
    if LEXICALIZED in search.reordering:
        features += [Feature(name, 0.3) for name in ORIENTATIONS]
    features += [
        Feature(f"provenance:{genre}-{direction}", 0.05)
        for genre in genres
        for direction in ("inverse", "direct")
    ]
    if search.class_model:
        features.append(Feature("class-model", 0.2))
    if search.has_dependencies:
        keeps_all = search.ill_formed_rules == "penalize"
        features += [
            Feature("dependency-model", 0.15),
            Feature("ill-formed-rules", -0.1 if keeps_all else 0, tuned=keeps_all),
            Feature("ill-formed-joins", -0.1),
        ]
    for name, of_model in models.items():
        features += [feature._replace(name=f"{name}:{feature.name}") for feature in of_model]
    return features


def write_weights(path: Path, features: Sequence[Feature], weights: Sequence[float]) -> None:
    write_json(path, {feature.name: float(w) for feature, w in zip(features, weights, strict=True)})


def read_weights(path: Path, features: Sequence[Feature]) -> list[float]:
    stored = read_json(path)
    names = [feature.name for feature in features]
    if (
        not isinstance(stored, dict)
        or set(stored) != set(names)
        or not all(isinstance(w, int | float) and isfinite(w) for w in stored.values())
    ):
        raise UserError(
            f"{path} must hold a number for each of {', '.join(names)}. Delete it and run the "
            "workflow again."
        )
    return [stored[name] for name in names]
