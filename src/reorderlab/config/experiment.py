"""The whole config, and the checks that span its sections."""

from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar

from pydantic import (
    Field,
    NonNegativeInt,
    PlainSerializer,
    PlainValidator,
    ValidationInfo,
    field_validator,
    model_validator,
)

from reorderlab.annotation.settings import Annotation, TargetAnnotation
from reorderlab.base.errors import suggest
from reorderlab.base.settings import MAY_BE_EMPTY, ONE_OR_MORE, Name, Section
from reorderlab.corpus.alignment.settings import Alignment
from reorderlab.corpus.settings import Corpus, Languages, config_key
from reorderlab.decoding.settings import LEXICALIZED, ClassModel, Grammar, LanguageModel, Phrases
from reorderlab.evaluation.settings import Evaluation
from reorderlab.models.model import AnyModel
from reorderlab.models.registry import kinds, make_model
from reorderlab.systems.settings import (
    NeuralSystem,
    OutsideSystem,
    StatisticalSystem,
    System,
    kind_of,
)
from reorderlab.text.side import Side
from reorderlab.tuning.settings import Tuning

Kind = TypeVar("Kind", bound=System)
AnySystem = Annotated[
    System,
    PlainValidator(lambda keys: kind_of(keys).model_validate(keys)),
    PlainSerializer(lambda system, info: system.model_dump(mode=info.mode)),
]


class ExperimentConfig(Section):
    languages: Languages
    corpus: Corpus
    annotation: Annotation = Annotation()
    target_annotation: TargetAnnotation = TargetAnnotation()
    alignment: Alignment = Field(Alignment(), validate_default=True)
    language_model: LanguageModel = LanguageModel()
    class_model: ClassModel = ClassModel()
    phrases: Phrases = Phrases()
    grammar: Grammar = Grammar()
    models: Annotated[dict[Name, Annotated[AnyModel, PlainValidator(make_model)]], MAY_BE_EMPTY] = (
        Field(default_factory=dict)
    )
    """Named variants of the reordering models: a `kind`, and that kind's settings."""
    systems: Annotated[dict[Name, AnySystem], Field(min_length=1)]
    """The systems to train and compare, by name."""
    only: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """Run just these systems, their baselines, and the systems that rescore them."""
    tuning: Tuning = Tuning()
    evaluation: Evaluation = Evaluation()
    seed: NonNegativeInt = 1
    """The seed of every random choice."""

    def side(self, role: Literal["source", "target"], part: str = "train") -> Side:
        return Side(
            role=role,
            language=getattr(self.languages, role),
            tokenized=self.corpus.is_tokenized(part),
            lowercase=self.corpus.lowercase or self.corpus.truecase,
        )

    @property
    def scored_side(self) -> Side:
        """The target as the metrics see it."""
        side = self.side("target")
        return side.model_copy(update={"lowercase": False}) if self.corpus.truecase else side

    def systems_of(self, kind: type[Kind]) -> dict[str, Kind]:
        return {name: system for name, system in self.systems.items() if isinstance(system, kind)}

    def model_named(self, name: str) -> AnyModel:
        model = self.models.get(name) or make_model({"kind": name})
        return model.with_defaults(self.annotation.layers, self.alignment.encoder)

    def models_of(self, system: str) -> dict[str, AnyModel]:
        """The models that give a system's factors: all but `lexicalized`."""
        return {name: self.model_named(name) for name in self.systems[system].needs.models}

    def preorder_of(self, system: str) -> dict[str, AnyModel]:
        return {name: self.model_named(name) for name in self.systems[system].needs.preorder}

    def all_models_of(self, system: str) -> dict[str, AnyModel]:
        return self.models_of(system) | self.preorder_of(system)

    @property
    def used_models(self) -> dict[str, AnyModel]:
        return {name: m for s in self.systems for name, m in self.all_models_of(s).items()}

    def uses(self, auxiliary_model: str) -> bool:
        return any(auxiliary_model in system.needs.auxiliary for system in self.systems.values())

    def is_oracle(self, system: str) -> bool:
        return any(model.oracle for model in self.models_of(system).values())

    def given_translations(self, system: str) -> dict[str, tuple[Path, ...]]:
        """An outside system's files for each test set. Empty for any other kind."""
        outside = self.systems_of(OutsideSystem).get(system)
        return outside.files(next(iter(self.corpus.tests))) if outside else {}

    def tuning_of(self, system: str) -> Tuning:
        tuned = self.systems_of(StatisticalSystem).get(system)
        overrides = tuned.tuning.model_dump(exclude_unset=True) if tuned else {}
        return self.tuning.model_copy(update=overrides)

    @field_validator("corpus")
    @classmethod
    def _parts_know_their_languages(cls, corpus: Corpus, info: ValidationInfo) -> Corpus:
        return corpus.in_languages(info.data["languages"]) if "languages" in info.data else corpus

    @field_validator("alignment")
    @classmethod
    def _aligner_is_chosen(cls, alignment: Alignment, info: ValidationInfo) -> Alignment:
        languages = info.data.get("languages")
        return (
            alignment.for_languages(languages.source, languages.target) if languages else alignment
        )

    @model_validator(mode="after")
    def _names_resolve(self) -> Self:
        if LEXICALIZED in self.models:
            raise ValueError(f"`models.{LEXICALIZED}`: that name is taken. Choose another")
        known = [LEXICALIZED, *kinds(), *self.models]
        for name, system in self.systems.items():
            for key, listed in {
                "reordering": system.needs.models,
                "preorder": system.needs.preorder,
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
    def _networks_rescore(self) -> Self:
        plain = [name for name, s in self.systems_of(NeuralSystem).items() if not s.rescore]
        for name, system in self.systems.items():
            for other in system.needs.rescore:
                if other not in plain:
                    advice = suggest(other, plain) if plain else "Add one, with `decoder: neural`."
                    raise ValueError(
                        f"`systems.{name}.rescore`: `{other}` is not a neural system without a "
                        f"`rescore` of its own. {advice}"
                    )
        return self

    @model_validator(mode="after")
    def _keep_only_chosen_systems(self) -> Self:
        kept = list(self.only or self.systems)
        for name in kept:
            if name not in self.systems:
                raise ValueError(f"`only`: no system `{name}`. {suggest(name, self.systems)}")
            needed = [self.systems[name].baseline, *self.systems[name].needs.rescore]
            kept += [other for other in needed if other and other not in kept]
        for name in self.systems.keys() - kept:
            del self.systems[name]
        return self

    @model_validator(mode="after")
    def _systems_get_their_text(self) -> Self:
        for name, system in self.systems.items():
            for part in system.needs.parts:
                if part not in self.corpus.parts:
                    raise ValueError(f"`corpus.{part}`: this key is required by `{name}`. Add it")
            if "provenance" in system.needs.auxiliary and not self.corpus.genres:
                raise ValueError(
                    f"`corpus.train.genres`: `{name}` has `provenance`, which needs it. Add it"
                )
        return self

    @model_validator(mode="after")
    def _outside_systems_cover_the_tests(self) -> Self:
        tests = self.corpus.tests
        for name in self.systems_of(OutsideSystem):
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
        preordering = [name for system in self.systems.values() for name in system.needs.preorder]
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
