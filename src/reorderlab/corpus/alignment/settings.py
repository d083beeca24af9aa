"""The config's `alignment`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import PositiveInt

from reorderlab.base.settings import Section
from reorderlab.encoder.settings import EncoderSettings, labse_knows

Symmetrization = Literal[
    "intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"
]


class Alignment(Section):
    aligner: Literal["statistical", "encoder", "combined"] | None = None
    """Where [word links](alignment.md#in-an-experiment) come from. If not given: `combined` where
    LaBSE knows both languages, and else `statistical`."""
    encoder: EncoderSettings = EncoderSettings()
    """The pretrained encoder of `encoder` and `combined`, and by default of neural models."""
    shards: PositiveInt = 2
    """The number of jobs that share the encoder's work on the training text."""
    symmetrization: Symmetrization = "grow-diag-final-and"
    """How the two directions' links are combined."""
    samplers: PositiveInt = 3
    """The aligner's independent chains. Fewer are quicker, and more give better links."""
    piece_size: PositiveInt = 500_000
    """More pairs than this are aligned in equal pieces, one on each thread, to bound memory."""

    def for_languages(self, *languages: str) -> Self:
        """Fill in the default aligner. An encoder does harm in a language that it never saw."""
        best = "combined" if all(map(labse_knows, languages)) else "statistical"
        return self.model_copy(update={"aligner": self.aligner or best})


class AlignerSpec(Section):
    """A trained aligner. Its folder is relative to the experiment's."""

    folder: Path
    symmetrization: Symmetrization

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """The folder of each direction, since each is the output of a job of its own."""
        return ((key, self.folder / direction) for direction in ("forward", "reverse"))
