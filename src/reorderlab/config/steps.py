"""The config's sections for the steps that all systems share."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveInt, model_validator

from reorderlab.config.base import ONE_OR_MORE, Encoding, File, Section

Symmetrization = Literal[
    "intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"
]


class Alignment(Section):
    symmetrization: Symmetrization = "grow-diag-final-and"
    """How the two directions' links are combined."""
    samplers: PositiveInt = 3
    """The aligner's independent chains. Fewer are quicker, and more give better links."""
    piece_size: PositiveInt = 500_000
    """More pairs than this are aligned in equal pieces, one after the other, to bound memory."""


class AlignerSpec(Section):
    """A trained aligner. Its folder is relative to the experiment's."""

    folder: Path
    symmetrization: Symmetrization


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


class Evaluation(Section):
    samples: PositiveInt = 10_000
    """How often the test set is resampled, to measure its noise."""
    shards: PositiveInt = 1
    """The number of jobs that share the translation of a test set."""
