"""A system: tables, models and search settings that translate together."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from reorderlab import _core
from reorderlab.base.settings import Section
from reorderlab.decoding.class_model import StoredClassModel
from reorderlab.decoding.dependency_model import StoredDependencyModel
from reorderlab.decoding.features import system_features
from reorderlab.decoding.on_demand import AnyDecoder, Input, OnDemandDecoder
from reorderlab.decoding.settings import LEXICALIZED, Search
from reorderlab.models.factors.factor_set import FactorSet, Feature
from reorderlab.models.factors.storage import read_features
from reorderlab.models.registry import StoredModel
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)

# The phrase decoder's window, beyond which it does not reorder.
REORDERING_WINDOW = 64


class AuxiliaryModels(NamedTuple):
    """What a system may have besides its table and its language model."""

    classes: StoredClassModel | None = None
    dependencies: StoredDependencyModel | None = None
    provenance: _core.Provenance | None = None


NO_AUXILIARY_MODELS = AuxiliaryModels()


class SystemSpec(Section):
    """Paths are relative to the experiment's folder."""

    search: Search
    models: tuple[tuple[str, StoredModel], ...]
    """In the order of their features."""
    target: Side
    table: Path
    language_model: Path
    class_model: Path | None = None
    dependency_model: Path | None = None
    provenance: Path | None = None

    @property
    def files(self) -> list[Path]:
        return [value for _, value in self if isinstance(value, Path)]

    def features(
        self, of_models: Iterable[Sequence[Feature]] = (), folder: Path = Path()
    ) -> list[Feature]:
        """A model's features can depend on its training, so they are passed in."""
        names = (name for name, _ in self.models)
        genres = _core.Provenance(folder / self.provenance).genres if self.provenance else ()
        return system_features(self.search, dict(zip(names, of_models, strict=True)), genres)

    def stored_features(self, factors: Iterable[Path]) -> list[Feature]:
        return self.features(map(read_features, factors))

    def open_decoder(self, folder: Path = Path()) -> AnyDecoder:
        rules = self.open_rules(folder)
        language_model = _core.LanguageModel(folder / self.language_model)
        auxiliary = self.open_auxiliary_models(folder)

        def with_table(table: _core.RuleTable) -> _core.Decoder:
            return make_decoder(table, language_model, self.search, auxiliary)

        if isinstance(rules, _core.CorpusIndex):
            return OnDemandDecoder(rules, self.search, with_table)
        return with_table(rules)

    def open_auxiliary_models(self, folder: Path = Path()) -> AuxiliaryModels:
        classes, dependencies, genres = self.class_model, self.dependency_model, self.provenance
        return AuxiliaryModels(
            StoredClassModel(folder / classes) if classes else None,
            StoredDependencyModel(folder / dependencies) if dependencies else None,
            _core.Provenance(folder / genres) if genres else None,
        )

    def open_rules(self, folder: Path = Path()) -> _core.RuleTable | _core.CorpusIndex:
        path = folder / self.table
        return _core.CorpusIndex(path) if _core.CorpusIndex.is_at(path) else _core.RuleTable(path)


def make_decoder(
    table: _core.RuleTable,
    language_model: _core.LanguageModel,
    search: Search,
    auxiliary: AuxiliaryModels = NO_AUXILIARY_MODELS,
) -> _core.Decoder:
    shared: dict[str, Any] = {
        "beam": search.beam,
        "table_limit": search.table_limit,
        "classes": auxiliary.classes and auxiliary.classes.compiled,
        "provenance": auxiliary.provenance,
    }
    if search.is_chart:
        return _core.ChartDecoder(
            table,
            language_model,
            span_limit=search.span_limit,
            dependencies=auxiliary.dependencies.compiled if auxiliary.dependencies else None,
            **shared,
        )
    return _core.PhraseDecoder(
        table,
        language_model,
        distortion_limit=search.distortion_limit,
        lexicalized=LEXICALIZED in search.reordering,
        **shared,
    )


def make_inputs(lines: Iterable[str], factors: Sequence[Iterable[FactorSet]]) -> list[Input]:
    """From encoded lines, and each model's factors for them."""
    inputs = []
    for line, *sets in zip(lines, *factors, strict=True):
        words = line.split()
        inputs.append((words, [factor_set.compile(len(words)) for factor_set in sets]))
    if overlong := sum(len(words) > REORDERING_WINDOW for words, _ in inputs):
        logger.warning(
            "%d overlong sentence(s), of more than %d words: they are reordered only locally",
            *(overlong, REORDERING_WINDOW),
        )
    return inputs
