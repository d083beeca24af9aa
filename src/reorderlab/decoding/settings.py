"""The config's sections for language models and tables, and the settings of a search."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from reorderlab.base.settings import ONE_OR_MORE, Encoding, File, Name, Section

LEXICALIZED = "lexicalized"

IllFormedRules = Literal["drop", "penalize"]


class LanguageModel(Section):
    order: PositiveInt = 5
    """The length of the longest n-grams."""
    extra_text: Annotated[tuple[File, ...], ONE_OR_MORE] = ()
    """More target text, prepared like the corpus."""
    arpa: File | None = None
    """Your own model, in place of ours. Its words must be tokenised and cased like the corpus."""
    encoding: Encoding | None = None
    """The encoding of `extra_text` or `arpa`. UTF-8 if not given."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.arpa and self.extra_text:
            raise ValueError("`extra_text` cannot be added to a finished `arpa` model. Give one")
        return self


class ClassModel(Section):
    classes: Annotated[int, Field(ge=2, le=2000)] = 200
    """The number of word classes that are induced from the language model's text."""
    file: File | None = None
    """Your own classes, in place of those: on each line a word and its class."""
    encoding: Encoding | None = None
    """The encoding of `file`. UTF-8 if not given."""
    order: PositiveInt = 7
    """The length of the longest n-grams of classes."""


class RuleScores(Section):
    discount: Annotated[float, Field(ge=0, lt=1)] = 0
    """Smoothing: a rule that was seen n times counts as seen n − `discount` times."""


class Phrases(RuleScores):
    max_length: Annotated[int, Field(ge=1, le=64)] = 7
    """The most words on either side of a phrase pair."""


class Grammar(RuleScores):
    max_span: Annotated[int, Field(ge=1, le=64)] = 10
    """The most words on either side of a phrase pair that rules are cut from."""
    max_symbols: PositiveInt = 5
    """The most words and gaps on a rule's source side."""
    max_gaps: Annotated[int, Field(ge=0, le=2)] = 2
    """The most gaps in a rule. Two are never adjacent in the source."""
    min_gap_words: PositiveInt = 2
    """The fewest source words that a gap is cut from."""
    storage: Literal["auto", "table", "index"] = "auto"
    """`table` stores all rules. `index` stores the corpus, and extracts a text's rules when they
    are needed. `auto` takes the index for more than 2 million source words."""
    sample: Annotated[int, Field(ge=1, le=1_000_000)] = 1000
    """With the index: the most places in the corpus at which one source side's rules are read."""

    @property
    def of_rules(self) -> dict[str, Any]:
        """The settings that hold for either storage."""
        return self.model_dump(exclude={"storage", "sample"})


class Search(Section):
    """All that a decoder needs to know of a system. `systems/settings.py` explains the keys."""

    decoder: Literal["phrase", "chart", "string-to-dependency"] = "phrase"
    reordering: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    distortion_limit: NonNegativeInt | None = 6
    span_limit: PositiveInt = 20
    beam: PositiveInt = 200
    table_limit: PositiveInt = 20
    class_model: bool = False
    provenance: bool = False
    ill_formed_rules: IllFormedRules = "drop"

    @property
    def is_chart(self) -> bool:
        return self.decoder != "phrase"

    @property
    def has_dependencies(self) -> bool:
        return self.decoder == "string-to-dependency"
