"""A test set in memory."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.base.limits import LONGEST_SENTENCE, require_short_sentences
from reorderlab.corpus.formats.text_file import Pipes, TextFile
from reorderlab.corpus.one_side import read_side
from reorderlab.corpus.parallel import in_step, read_segments
from reorderlab.corpus.segments import Segment, joined
from reorderlab.corpus.settings import FileLanguages, Part
from reorderlab.text.reader import clean
from reorderlab.text.segmentation import segmenter


@dataclass
class HeldOut:
    """A test set. Its texts keep any line breaks that JSON or a table has inside them."""

    name: str
    """The source's file, for messages."""
    sources: list[str]
    references: list[tuple[str, ...]] = field(default_factory=list)
    """Each line's references, of which a missing one is blank. Empty tuples if none are given."""
    documents: list[str] = field(default_factory=list)
    """The id of each line's document, or an empty list if none are named."""
    groups: list[str] = field(default_factory=list)
    """Each line's label, or an empty list if there are none."""
    languages: FileLanguages | None = None
    segments: list[Segment] = field(default_factory=list, repr=False)
    """The lines with their files' own ids, on which outputs are joined."""
    pipes: Pipes = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.references = self.references or [()] * len(self.sources)
        self.segments = self.segments or [Segment(source=source) for source in self.sources]


def read_held_out(part: Part) -> HeldOut:
    name, pipes = str(part.source_file), Pipes()
    segments = list(read_segments(part, pipes))
    sources, references = [s.source for s in segments], [s.texts for s in segments]
    require_short(sources, name)
    longest = [max(texts, key=len, default="") for texts in references]
    require_short(longest, " or ".join(map(str, part.target_files)))
    test = HeldOut(name, sources, references, [], [], part.languages, segments, pipes)
    named = read_labels(part.documents, part.encodings.source, test)
    test.documents = named or _filled([segment.document for segment in segments])
    test.groups = read_labels(part.groups, part.encodings.source, test)
    return test


def read_labels(path: Path | None, encoding: str | None, test: HeldOut) -> list[str]:
    """A label for each line of the test set: the field that is named, or else the whole line."""
    if not path:
        return []
    file = TextFile(path, encoding, pipes=test.pipes)
    lines = file.lines()
    if file.field:
        found = joined(list(read_side(file, "source")), file.name, test.segments, test.name)
        lines = (segment.line for segment in found)
    rows = list(in_step([(test.name, iter(test.sources)), (path, map(clean, lines))]))
    for number, (source, label) in enumerate(rows, 1):
        if source and not label:
            raise UserError(f"{path}, line {number} is blank. Label each line of {test.name}.")
    return _filled([label for _, label in rows])


def _filled(labels: list[str]) -> list[str]:
    """The labels, with the one before it for each that is blank. None at all if all are."""
    last = next(filter(None, labels), "")
    return [last := label or last for label in labels] if last else []


def require_short(texts: Sequence[str], name: str) -> None:
    """Enforce the limit on a sentence's length, in any script."""
    for number, text in enumerate(texts, 1):
        if len(text) > LONGEST_SENTENCE:  # only then can it have that many words
            list(require_short_sentences([segmenter("und", False)(clean(text))], name, number))
