"""The config's `systems`: a class for each kind of system, with only that kind's keys."""

from abc import abstractmethod
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from reorderlab.base.errors import suggest
from reorderlab.base.settings import ONE_OR_MORE, Encoding, File, Name, Section
from reorderlab.decoding.settings import LEXICALIZED, IllFormedRules, Search
from reorderlab.neural.settings import SOURCE_SUBWORDS, TARGET_SUBWORDS, WEIGHTS, Network
from reorderlab.tuning.settings import Tuning

Runs = Annotated[tuple[File, ...], ONE_OR_MORE, Field(min_length=1)]

Origin = Literal["search", "network", "rescoring", "files"]

_USUAL = Search()


class Needs(NamedTuple):
    """What must be given or trained before a system can translate."""

    parts: tuple[Literal["train", "dev"], ...] = ()
    """The parts of the corpus that it learns from."""
    models: tuple[str, ...] = ()
    """Reordering models that score its search."""
    preorder: tuple[str, ...] = ()
    """Reordering models that reorder its source."""
    table: str | None = None
    """The file with its translation rules."""
    auxiliary: tuple[str, ...] = ()
    """Its other stored models, by their names in a `SystemSpec`."""
    rescore: tuple[str, ...] = ()
    """Neural systems that rescore its lists."""


class System(Section):
    baseline: Name | None = None
    """The system that this one is compared with."""

    first_pass: ClassVar[Origin]

    @property
    @abstractmethod
    def needs(self) -> Needs: ...

    @property
    def output_comes_from(self) -> Origin:
        return "rescoring" if self.needs.rescore else self.first_pass

    @model_validator(mode="before")
    @classmethod
    def _refuse_other_kinds_keys(cls, given: Any) -> Any:
        """`null` is no setting, so it may stand for any kind's key."""
        if not isinstance(given, dict):
            return given
        of_any_kind = {key for kind in KINDS for key in kind.model_fields}
        foreign = [key for key in given if key in of_any_kind - cls.model_fields.keys()]
        for key in foreign:
            if given[key] is not None:
                raise ValueError(f"{cls._why_not(key)}. Remove it")
        return {key: value for key, value in given.items() if key not in foreign}

    @classmethod
    def _why_not(cls, key: str) -> str:
        owners = [name for name, kind in DECODERS.items() if key in kind.model_fields]
        if owners:
            return f"`{key}` is a setting of the {' or '.join(owners)} decoder"
        return f"`{key}` belongs to `translations`"


class Rescoring(Section):
    n_best: PositiveInt = 100
    """How many translations a statistical first pass lists."""
    proposals: NonNegativeInt = 8
    """How many of its own translations each network adds."""
    mbr: Annotated[int, Field(ge=2, le=200)] | None = None
    """If given: this many of the best candidates choose among themselves by minimum Bayes risk."""


class TranslatingSystem(System):
    """Any system of our own."""

    preorder: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """Models that reorder the source first. The system is trained and tuned on that text."""
    rescore: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """Neural systems that give its translations a [second pass](neural.md#rescoring)."""
    rescoring: Rescoring = Rescoring()

    @model_validator(mode="after")
    def _shared_keys_fit(self) -> Self:
        if LEXICALIZED in self.preorder:
            raise ValueError(f"`{LEXICALIZED}` cannot pre-order. Move it to `reordering`")
        if not self.rescore and self.rescoring != Rescoring():
            raise ValueError("`rescoring` would not be used. Name neural systems under `rescore`")
        if len(set(self.rescore)) < len(self.rescore):
            raise ValueError("list each system under `rescore` only once")
        return self


class StatisticalSystem(TranslatingSystem):
    """One of our decoders, with weights that are tuned on the dev set."""

    reordering: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """The reordering models: kinds, or names from `models`."""
    beam: PositiveInt = _USUAL.beam
    """Hypotheses that cube pruning takes for a stack, or at most for a chart cell."""
    table_limit: PositiveInt = _USUAL.table_limit
    """Translations that are tried for each source side. The language model helps to choose them
    among five times as many, or at least 100."""
    class_model: bool = False
    """Whether a [class language model](string-to-dependency.md#word-classes) is added."""
    provenance: bool = False
    """Whether rules get lexical weights for each of `corpus.train.genres`."""
    tuning: Tuning = Tuning()
    """Keys of the top-level `tuning` that differ for this system."""

    first_pass = "search"
    table_file: ClassVar[str]

    @property
    def search(self) -> Search:
        return Search(**self.model_dump(include=set(Search.model_fields)))

    @property
    def needs(self) -> Needs:
        models = tuple(name for name in self.reordering if name != LEXICALIZED)
        auxiliary = tuple(key for key in ("class_model", "provenance") if getattr(self, key))
        return Needs(
            ("train", "dev"), models, self.preorder, self.table_file, auxiliary, self.rescore
        )

    @model_validator(mode="after")
    def _models_fit_the_source_order(self) -> Self:
        if self.reordering.count(LEXICALIZED) > 1:
            raise ValueError(f"list `{LEXICALIZED}` only once")
        if self.preorder and (models := self.needs.models):
            raise ValueError(
                f"`{models[0]}` needs the source in its own order. Move it to `preorder`"
            )
        return self


class PhraseSystem(StatisticalSystem):
    decoder: Literal["phrase"] = "phrase"
    distortion_limit: NonNegativeInt | None = _USUAL.distortion_limit
    """The longest jump between phrases, in words. `null` means no limit."""

    table_file = "phrases.bin"


class HierarchicalSystem(StatisticalSystem):
    span_limit: PositiveInt = _USUAL.span_limit
    """The most source words under one rule."""

    table_file = "grammar.bin"

    @model_validator(mode="after")
    def _has_no_phrase_model(self) -> Self:
        if LEXICALIZED in self.reordering:
            raise ValueError(f"`{LEXICALIZED}` works only in the phrase decoder. Remove it")
        return self


class ChartSystem(HierarchicalSystem):
    decoder: Literal["chart"] = "chart"


class StringToDependencySystem(HierarchicalSystem):
    decoder: Literal["string-to-dependency"] = "string-to-dependency"
    ill_formed_rules: IllFormedRules = _USUAL.ill_formed_rules
    """`drop` keeps only well-formed rules, as the paper does. `penalize` tunes a cost instead."""

    @property
    def needs(self) -> Needs:
        needs = super().needs
        table = f"dependency_grammar.{self.ill_formed_rules}.bin"
        return needs._replace(table=table, auxiliary=(*needs.auxiliary, "dependency_model"))


class NeuralSystem(TranslatingSystem):
    decoder: Literal["neural"] = "neural"
    network: Network = Network()
    runs: PositiveInt | None = None
    """How many networks are trained, each from its own seed. If not given: `tuning.runs`."""
    model: File | None = None
    """The folder of your own CTranslate2 model, in place of training."""
    source_prefix: str | None = None
    """With `model`: a token that goes before each source, such as `>>jpn<<`."""
    target_prefix: str | None = None
    """With `model`: a token that each translation starts from, such as `jpn_Jpan`."""
    beam: Annotated[int, Field(ge=1, le=100)] = 8
    """Translations that the search keeps at each step."""

    first_pass = "network"

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """The files that are read from a user's folder."""
        files = (WEIGHTS, SOURCE_SUBWORDS, TARGET_SUBWORDS)
        return ((f"{key}.model", self.model / file) for file in files if self.model)

    @property
    def needs(self) -> Needs:
        if self.model:
            return Needs(("dev",) if self.rescore else (), rescore=self.rescore)
        return Needs(("train", "dev"), preorder=self.preorder, rescore=self.rescore)

    @model_validator(mode="after")
    def _is_trained_or_given(self) -> Self:
        of_training = {
            "network": self.network != Network(),
            "runs": self.runs,
            "preorder": self.preorder,
        }
        for key in filter(of_training.get, of_training) if self.model else ():
            raise ValueError(f"`{key}` would not be used with a finished `model`. Remove it")
        for key in ("source_prefix", "target_prefix"):
            if getattr(self, key) and not self.model:
                raise ValueError(f"`{key}` would not be used without `model`. Remove it")
        return self


class OutsideSystem(System):
    """Another program's output."""

    translations: dict[Name, Runs] | Runs
    """A file or a list of runs, by test set."""
    encoding: Encoding | None = None
    """The encoding of `translations`. UTF-8 if not given."""

    first_pass = "files"

    @property
    def needs(self) -> Needs:
        return Needs()

    def files(self, first_test: str) -> dict[str, tuple[Path, ...]]:
        """The runs of each test set. Files that name no test set are the first's."""
        given = self.translations
        return given if isinstance(given, dict) else {first_test: given}

    @classmethod
    def _why_not(cls, key: str) -> str:
        return f"`{key}` would not be used with `translations`"


DECODERS: dict[str, type[System]] = {
    "phrase": PhraseSystem,
    "chart": ChartSystem,
    "string-to-dependency": StringToDependencySystem,
    "neural": NeuralSystem,
}
"""Each kind of system's settings, by the value of `decoder`."""
KINDS: list[type[System]] = [*DECODERS.values(), OutsideSystem]


def kind_of(keys: Any) -> type[System]:
    """Raises ValueError for an unknown decoder."""
    given = keys if isinstance(keys, dict) else {}
    if given.get("translations") is not None:
        return OutsideSystem
    if (decoder := str(given.get("decoder", "phrase"))) not in DECODERS:
        raise ValueError(f"there is no `decoder` called `{decoder}`. {suggest(decoder, DECODERS)}")
    return DECODERS[decoder]
