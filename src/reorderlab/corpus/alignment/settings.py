"""The config's `alignment`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from pydantic import PositiveInt

from reorderlab.base.settings import Section
from reorderlab.text.pretrained import EncoderSettings

Symmetrization = Literal[
    "intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"
]


class Alignment(Section):
    aligner: Literal["statistical", "encoder", "combined"] = "statistical"
    """Where [word links](alignment.md) come from. The last two need the `neural` extra."""
    encoder: EncoderSettings = EncoderSettings()
    symmetrization: Symmetrization = "grow-diag-final-and"
    """How the two directions' links are combined."""
    samplers: PositiveInt = 3
    """The aligner's independent chains. Fewer are quicker, and more give better links."""
    piece_size: PositiveInt = 500_000
    """More pairs than this are aligned in equal pieces, one on each thread, to bound memory."""


class AlignerSpec(Section):
    """A trained aligner. Its folder is relative to the experiment's."""

    folder: Path
    symmetrization: Symmetrization

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """Each direction is the output of a job of its own."""
        return ((key, self.folder / direction) for direction in ("forward", "reverse"))
