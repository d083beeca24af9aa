"""The config's `alignment`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import PositiveInt

from reorderlab.base.extras import are_available
from reorderlab.base.settings import Section
from reorderlab.encoder.settings import ENCODER_PACKAGES, EncoderSettings, labse_knows

Symmetrization = Literal[
    "intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"
]


class Alignment(Section):
    aligner: Literal["statistical", "encoder", "combined"] | None = None
    """Where [word links](alignment.md#in-an-experiment) come from. If not given: `combined` where
    the `neural` extra is installed and LaBSE knows both languages, and else `statistical`."""
    encoder: EncoderSettings = EncoderSettings()
    symmetrization: Symmetrization = "grow-diag-final-and"
    """How the two directions' links are combined."""
    samplers: PositiveInt = 3
    """The aligner's independent chains. Fewer are quicker, and more give better links."""
    piece_size: PositiveInt = 500_000
    """More pairs than this are aligned in equal pieces, one on each thread, to bound memory."""

    def for_languages(self, *languages: str) -> Self:
        """With an aligner. For a language that it has never seen, an encoder only does harm."""
        can_combine = all(map(labse_knows, languages)) and are_available(ENCODER_PACKAGES)
        best = "combined" if can_combine else "statistical"
        return self.model_copy(update={"aligner": self.aligner or best})


class AlignerSpec(Section):
    """A trained aligner. Its folder is relative to the experiment's."""

    folder: Path
    symmetrization: Symmetrization

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """Each direction is the output of a job of its own."""
        return ((key, self.folder / direction) for direction in ("forward", "reverse"))
