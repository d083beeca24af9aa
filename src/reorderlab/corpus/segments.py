"""The segments of a file, and how those of two files are joined."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.labels import Record, labels_of
from reorderlab.text.reader import clean_paragraphs

_NUMBERED = re.compile(r"(.*?)(\d{1,18})(\D*)")


class Segment(NamedTuple):
    """A sentence or a paragraph, with whatever its file says of its place in the text."""

    texts: tuple[str, ...] = ()
    """Empty if it has no translation, which is not the same as a blank one."""
    source: str = ""
    document: str = ""
    id: str = ""

    def __bool__(self) -> bool:
        return bool(self.source or any(self.texts))

    @property
    def place(self) -> str:
        return f"{self.document} {self.id}".strip()

    @property
    def line(self) -> str:
        """Its first text, with a space for each line break."""
        return self.texts[0].replace("\n", " ") if self.texts else ""


def segment_of(record: Record, labels: Sequence[str], source_labels: Sequence[str]) -> Segment:
    """The texts under `labels`, with the record's own source and ids."""

    def texts(chosen: Sequence[str]) -> list[str]:
        return [clean_paragraphs(text) for label in chosen for text in record.get(label, ())]

    others = tuple(label for label in record if label not in (*labels, *source_labels))
    # A batch's `id` is the server's own.
    ids = ["custom_id"] if "custom_id" in others else labels_of("id", others)
    firsts = ("".join(texts(x)[:1]) for x in (source_labels, labels_of("document", others), ids))
    return Segment(tuple(texts(labels)), *firsts)


def joined(
    segments: Sequence[Segment], name: str, sources: Sequence[Segment], source_name: str
) -> Sequence[Segment]:
    """The segments in the order of `sources`, where their own sources or their ids show it."""
    on = partial(_joined_on, segments, sources)
    if found := on(lambda s: s.source + s.place) or on(lambda s: s.source) or on(lambda s: s.place):
        return found
    given, known = (Counter(s.place for s in side if s.place) for side in (segments, sources))
    only_counts = any(list(given) == [str(n + k) for n in range(len(sources))] for k in (0, 1))
    if given & known and given - known and not only_counts:
        raise UserError(
            f"The id `{min(given - known)}` is in {name}, but not in {source_name}, or less often. "
            "Give one translation for each id of the same test set."
        )
    if found := on(lambda s: s.id or s.document):
        return found
    _require_order(segments, name)
    return on(lambda s: s.document) or segments


def _joined_on(
    segments: Sequence[Segment], sources: Sequence[Segment], key: Callable[[Segment], str]
) -> list[Segment]:
    """A segment for each source, if one side has all the keys of the other. Otherwise none."""
    given, known = (Counter(key(s) for s in side if s or key(s)) for side in (segments, sources))
    has_all = known and all(given[label] == count for label, count in known.items())
    if "" in given or not (given and (given <= known or has_all)):
        return []
    by_key = defaultdict(list)
    for segment in reversed(segments):
        by_key[key(segment)].append(segment)
    return [by_key[key(s)].pop() if by_key[key(s)] else Segment() for s in sources]


def _require_order(segments: Sequence[Segment], name: str) -> None:
    """Refuse numbered segments that are not in order, as tools that work in batches write them."""
    ids, places = [s.id for s in segments if s], [s.place for s in segments if s]
    labels = next((each for each in (ids, places) if len(set(each)) == len(each)), [])
    found, last = list(map(_NUMBERED.fullmatch, labels)), dict[str, re.Match[str]]()
    # Ids that end differently after their number are hashes, which have no order.
    for label in filter(None, found if len({x and x[3] for x in found}) == 1 else ()):
        if (before := last.get(label[1])) and int(before[2]) > int(label[2]):
            raise UserError(
                f"The ids in {name} are not in order: `{label[0]}` follows `{before[0]}`. Sort its "
                "lines as the source's are, or give the source the same ids."
            )
        last[label[1]] = label
