"""The config's `systems` and `tuning`."""

from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from reorderlab.config.base import ONE_OR_MORE, Encoding, File, Name, Section

LEXICALIZED = "lexicalized"

Runs = Annotated[tuple[File, ...], ONE_OR_MORE, Field(min_length=1)]


class Tuning(Section):
    optimizer: Literal["min-risk", "mert", "mira", "pro"] | None = None
    """`min-risk`, `mert`, `mira` or `pro`. If not given: `min-risk`."""
    objective: Literal["bleu", "bleu-ter"] = "bleu"
    """What the optimiser raises: BLEU, or BLEU less TER."""
    runs: PositiveInt = 3
    """Tuning runs, each from its own random weights. Results are averaged over them."""
    iterations: PositiveInt = 25
    """The most times that a run decodes the dev set."""
    stop_early: bool = True
    """Whether a run ends as soon as it has converged."""
    n_best: PositiveInt = 100
    """Translations of each sentence that an iteration adds."""
    restarts: NonNegativeInt = 3
    """MERT's random starting points in each iteration."""


class Search(Section):
    """All that a decoder needs to know of a system."""

    decoder: Literal["phrase", "chart"] = "phrase"
    """The kind of decoder."""
    reordering: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """The reordering models: kinds, or names from `models`."""
    distortion_limit: NonNegativeInt | None = 6
    """Phrase decoder: the longest jump between phrases, in words. `null` means no limit."""
    span_limit: PositiveInt = 20
    """Chart decoder: the most source words under one rule."""
    beam: PositiveInt = 200
    """Hypotheses that cube pruning takes for a stack, or at most for a chart cell."""
    table_limit: PositiveInt = 20
    """Translations that are tried for each source side."""


class System(Search):
    baseline: Name | None = None
    """The system that this one is compared with."""
    tuning: Tuning = Tuning()
    """Keys of the top-level `tuning` that differ for this system."""
    preorder: Annotated[tuple[Name, ...], ONE_OR_MORE] = ()
    """Models that reorder the source first. The system is trained and tuned on that text."""
    translations: dict[Name, Runs] | Runs | None = None
    """Another system's output, in place of decoding: a file or a list of runs, by test set."""
    encoding: Encoding | None = None
    """The encoding of `translations`. UTF-8 if not given."""

    @model_validator(mode="after")
    def _has_one_route(self) -> Self:
        unused = sorted(self.model_fields_set - {"baseline", "translations", "encoding"})
        if self.translations is not None and unused:
            raise ValueError(f"`{unused[0]}` would not be used with `translations`. Remove it")
        if self.encoding and self.translations is None:
            raise ValueError("`encoding` belongs to `translations`. Remove it")
        if LEXICALIZED in self.preorder:
            raise ValueError(f"`{LEXICALIZED}` cannot pre-order. Move it to `reordering`")
        if self.preorder and (others := [m for m in self.reordering if m != LEXICALIZED]):
            raise ValueError(
                f"`{others[0]}` needs the source in its own order. Move it to `preorder`"
            )
        return self

    @model_validator(mode="after")
    def _fits_the_decoder(self) -> Self:
        other, key = (
            ("phrase", "distortion_limit") if self.decoder == "chart" else ("chart", "span_limit")
        )
        # `distortion_limit: null` is true of the chart decoder too.
        if key in self.model_fields_set and getattr(self, key) is not None:
            raise ValueError(f"`{key}` is a setting of the {other} decoder. Remove it")
        if self.decoder == "chart" and LEXICALIZED in self.reordering:
            raise ValueError(f"`{LEXICALIZED}` works only in the phrase decoder. Remove it")
        return self
