"""The test sets of NIST, IWSLT and WMT up to 2020. They are seldom valid XML, so no parser fits."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from html import unescape

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.inline_codes import without_controls
from reorderlab.corpus.formats.text_file import Row, TextFile
from reorderlab.text.reader import clean

Segments = dict[tuple[str, str, int], str]
"""By the document's id, the segment's, and how often those two have occurred."""

_TAG = re.compile(r"<(srcset|refset|tstset|doc|/?seg)(\s[^<>]*|/)?>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""(\w+)\s*=\s*("[^"]*"|'[^']*'|[^\s/]+)""")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-f]{1,6});", re.IGNORECASE)


class SegmentSets:
    """A file has one version of the text for each reference or system, and may have the source."""

    def __init__(self, file: TextFile) -> None:
        self.name = file.name
        self._versions: dict[tuple[str, str], Segments] = {}
        seen: Counter[object] = Counter()
        markup = without_controls("".join(file.chunks))
        for version, document, segment, text in _segments(markup, file.name):
            seen[version, document, segment] += 1
            key = document, segment, seen[version, document, segment]
            self._versions.setdefault(version, {})[key] = text
        if not self._versions:
            raise UserError(f"{file.name} has no `<seg>` with a sentence. Check the file.")

    @property
    def has_both_sides(self) -> bool:
        return len({kind == "srcset" for kind, _ in self._versions}) == 2

    @property
    def source(self) -> Segments:
        """A file of references may serve as the source of the other direction."""
        sources = (s for (kind, _), s in self._versions.items() if kind == "srcset")
        return next(sources, next(iter(self._versions.values())))

    def translations(self, source: "SegmentSets | None" = None) -> list[Row]:
        """In the order of `source`, if the two files share their ids. A row may then be empty."""
        versions = [s for (kind, _), s in self._versions.items() if kind != "srcset"]
        versions = versions or list(self._versions.values())
        keys = dict.fromkeys(key for version in versions for key in version)
        if source and not keys.keys().isdisjoint(source.source):
            self._require_known_ids(list(keys), source)
            keys = dict.fromkeys(source.source)
        return [tuple(version[key] for version in versions if key in version) for key in keys]

    def _require_known_ids(
        self, keys: Sequence[tuple[str, str, int]], other: "SegmentSets"
    ) -> None:
        if unmatched := set(keys) - set(other.source):
            document, segment, _ = min(unmatched)
            raise UserError(
                f"Segment {segment} of the document `{document}` is in {self.name}, but not in "
                f"{other.name}. Give files of the same test set."
            )


def _segments(text: str, name: str) -> Iterator[tuple[tuple[str, str], str, str, str]]:
    kind = set_author = author = document = ""
    tags = _TAG.finditer(text)
    for tag in tags:
        given = {k.lower(): value.strip("\"'") for k, value in _ATTRIBUTE.findall(tag[2] or "")}
        if (tag_name := tag[1].lower()).endswith("set"):
            kind, set_author = tag_name, given.get("refid") or given.get("sysid", "")
        elif tag_name == "doc":
            document = given.get("docid", "")
            author = "" if kind == "srcset" else set_author or given.get("sysid", "")
        else:
            is_empty = tag[0].endswith("/>")
            end = tag if is_empty else next(tags, None)
            if not end or tag_name != "seg" or not (is_empty or end[1].lower() == "/seg"):
                line = text.count("\n", 0, tag.start()) + 1
                raise UserError(f"{name}, line {line}: put each sentence into `<seg>…</seg>`.")
            sentence = _ENTITY.sub(lambda m: unescape(m[0]), text[tag.end() : end.start()])
            yield (kind, author), document, given.get("id", ""), clean(sentence)
