"""One side of a part as the user has it, before filtering: what given annotation belongs to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from reorderlab.corpus.parallel import only_kept, read_source, read_training_pairs
from reorderlab.corpus.settings import Part
from reorderlab.text.side import Side

T = TypeVar("T")


@dataclass(frozen=True)
class GivenText:
    """The tokenised lines that given annotation must match. They are read anew for each pass."""

    part: Part
    side: Side
    kept_lines: Path | None = None
    """The filter's list, for a part that is filtered."""

    def __iter__(self) -> Iterator[list[str]]:
        is_source = self.side.role == "source"
        lines = (
            read_source(self.part) if is_source else (t for _, t in read_training_pairs(self.part))
        )
        return (self.side.as_written(self.side.tokenize(line)) for line in lines)

    @property
    def encoding(self) -> str | None:
        encodings = self.part.encodings
        return encodings.source if self.side.role == "source" else encodings.target

    def kept(self, items: Iterable[T]) -> Iterator[T]:
        """The items whose line the filter kept. There is one item for each line."""
        return only_kept(items, self.kept_lines) if self.kept_lines else iter(items)
