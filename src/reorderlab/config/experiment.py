"""The whole config, and the checks that span its sections."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, NonNegativeInt, PlainValidator, model_validator

from reorderlab.config.annotation import Annotation
from reorderlab.config.base import MAY_BE_EMPTY, ONE_OR_MORE, Name, Section
from reorderlab.config.corpus import Corpus, Languages, config_key
from reorderlab.config.steps import Alignment, Evaluation, Grammar, LanguageModel, Phrases
from reorderlab.config.systems import LEXICALIZED, System, Tuning
from reorderlab.errors import suggest
from reorderlab.models.model import AnyModel
from reorderlab.models.registry import kinds, make_model
from reorderlab.text.side import Side


class Experiment(Section):
    languages: Languages
    corpus: Corpus
    annotation: Annotation = Annotation()
    alignment: Alignment = Alignment()
    language_model: LanguageModel = LanguageModel()
    phrases: Phrases = Phrases()
    grammar: Grammar = Grammar()
    models: Annotated[dict[Name, Annotated[AnyModel, PlainValidator(make_model)]], MAY_BE_EMPTY] = (
        Field(default_factory=dict)
    )
    """Named variants of the reordering models: a `kind`, and that kind's settings."""
    systems: Annotated[dict[Name, System], Field(min_length=1)]
    """The systems to train and compare, by name."""
    only: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """Run just these systems, and their baselines."""
    tuning: Tuning = Tuning()
    evaluation: Evaluation = Evaluation()
    seed: NonNegativeInt = 1
    """The seed of every random choice."""

    def side(self, role: Literal["source", "target"], part: str = "train") -> Side:
        return Side(
            role=role,
            language=getattr(self.languages, role),
            tokenized=self.corpus.is_tokenized(part),
            lowercase=self.corpus.lowercase,
        )

    def model_named(self, name: str) -> AnyModel:
        model = self.models.get(name) or make_model({"kind": name})
        return model.with_layers(self.annotation.layers)

    def models_of(self, system: str) -> dict[str, AnyModel]:
        """The models that give a system's factors: all but `lexicalized`."""
        names = self.systems[system].reordering
        return {name: self.model_named(name) for name in names if name != LEXICALIZED}

    def preorder_of(self, system: str) -> dict[str, AnyModel]:
        return {name: self.model_named(name) for name in self.systems[system].preorder}

    def all_models_of(self, system: str) -> dict[str, AnyModel]:
        return self.models_of(system) | self.preorder_of(system)

    @property
    def used_models(self) -> dict[str, AnyModel]:
        return {name: m for s in self.systems for name, m in self.all_models_of(s).items()}

    def is_oracle(self, system: str) -> bool:
        return any(model.oracle for model in self.models_of(system).values())

    def given_translations(self, system: str) -> dict[str, tuple[Path, ...]]:
        """An outside system's files for each test set. Empty for one of ours."""
        given = self.systems[system].translations or {}
        return given if isinstance(given, dict) else {next(iter(self.corpus.tests)): given}

    def tuning_of(self, system: str) -> Tuning:
        overrides: dict[str, Any] = self.systems[system].tuning.model_dump(exclude_unset=True)
        return self.tuning.model_copy(update=overrides)

    @model_validator(mode="after")
    def _names_resolve(self) -> Self:
        if LEXICALIZED in self.models:
            raise ValueError(f"`models.{LEXICALIZED}`: that name is taken. Choose another")
        known = [LEXICALIZED, *kinds(), *self.models]
        for name, system in self.systems.items():
            for key, listed in {
                "reordering": system.reordering,
                "preorder": system.preorder,
            }.items():
                for model in listed:
                    if model not in known:
                        raise ValueError(
                            f"`systems.{name}.{key}`: no model `{model}`. {suggest(model, known)}"
                        )
                    if listed.count(model) > 1:
                        raise ValueError(f"`systems.{name}.{key}`: list `{model}` only once")
            others = [other for other in self.systems if other != name]
            if system.baseline is not None and system.baseline not in others:
                advice = suggest(system.baseline, others) if others else "Remove the key."
                raise ValueError(
                    f"`systems.{name}.baseline`: no other system `{system.baseline}`. {advice}"
                )
        return self

    @model_validator(mode="after")
    def _keep_only_chosen_systems(self) -> Self:
        kept = list(self.only or self.systems)
        for name in kept:
            if name not in self.systems:
                raise ValueError(f"`only`: no system `{name}`. {suggest(name, self.systems)}")
            if (baseline := self.systems[name].baseline) and baseline not in kept:
                kept.append(baseline)
        for name in self.systems.keys() - kept:
            del self.systems[name]
        return self

    @model_validator(mode="after")
    def _outside_systems_cover_the_tests(self) -> Self:
        tests = self.corpus.tests
        for name in (name for name, s in self.systems.items() if s.translations is not None):
            key, given = f"`systems.{name}.translations`", self.given_translations(name)
            for test in given.keys() - tests.keys():
                raise ValueError(f"{key}: no test set `{test}`. {suggest(test, tests)}")
            if given.keys() != tests.keys() or len({*map(len, given.values())}) > 1:
                raise ValueError(f"{key}: give as many files for each of {', '.join(tests)}")
        return self

    @model_validator(mode="after")
    def _models_get_what_they_need(self) -> Self:
        for name, model in self.used_models.items():
            if model.train_on == "gold" and not self.corpus.gold:
                raise ValueError(f"`models.{name}.train_on`: there is no `corpus.gold`. Add it")
            if not set(model.layers()) <= set(self.annotation.layers):
                raise ValueError(
                    f"`models.{name}` needs synsets. Set `annotation.wordnet` to `nltk` or a folder"
                )
        preordering = [name for system in self.systems.values() for name in system.preorder]
        for name in preordering:
            if self.model_named(name).oracle:
                raise ValueError(
                    f"`models.{name}`: an oracle cannot be under `preorder`. Remove it"
                )
        given = self.annotation.parser == "given"
        trained_on = {model.train_on for model in self.used_models.values()}
        trained_on |= {"train"} if preordering else set()
        for name, part in self.corpus.parts.items():
            if part.has_parses and not given:
                raise ValueError(
                    f"`{config_key(name)}`: its parses would not be used. Set "
                    "`annotation.parser: given`, or remove them"
                )
            needed = name in trained_on if name in self.corpus.aligned_parts else trained_on
            if given and needed and not part.has_parses:
                raise ValueError(
                    f"`{config_key(name)}`: the parser is `given`, so add `conllu`, `trees` or both"
                )
        return self
