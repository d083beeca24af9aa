"""A test set in memory."""

from dataclasses import dataclass, field

from reorderlab.corpus.documents import read_documents
from reorderlab.corpus.parallel import read_rows
from reorderlab.corpus.settings import Part
from reorderlab.text.reader import read_lines


@dataclass
class HeldOut:
    """A test set. A text has `\\n` where its file has a line break inside it."""

    name: str
    """The source's file, for messages."""
    sources: list[str]
    references: list[tuple[str, ...]] = field(default_factory=list)
    """Each line's references, of which a missing one is blank. Empty tuples if none are given."""
    documents: list[str] = field(default_factory=list)
    """The id of each line's document, or an empty list if none are named."""
    groups: list[str] = field(default_factory=list)
    """Each line's label, or an empty list if there are none."""
    part: Part | None = None

    def __post_init__(self) -> None:
        self.references = self.references or [()] * len(self.sources)


def read_held_out(part: Part) -> HeldOut:
    rows = list(read_rows(part))
    return HeldOut(
        str(part.source_file),
        [row[0] for row in rows],
        [row[1:] for row in rows],
        read_documents(part) or [],
        list(read_lines(part.groups)) if part.groups else [],
        part,
    )
