"""The test sets of NIST, IWSLT and WMT up to 2020. They are seldom valid XML, so no parser fits."""

import re
from collections import Counter
from collections.abc import Iterator
from html import unescape

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.inline_codes import without_controls
from reorderlab.corpus.formats.labels import Record
from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.text.reader import clean

_LABELS = {"srcset": "source", "refset": "target", "tstset": "hypothesis"}
_TAG = re.compile(r"<(srcset|refset|tstset|doc|/?seg)(\s[^<>]*|/)?>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""(\w+)\s*=\s*("[^"]*"|'[^']*'|[^\s/]+)""")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-f]{1,6});", re.IGNORECASE)


def sgml_records(file: TextFile) -> Iterator[Record]:
    """Each segment with all of its versions. A file of one kind of set may serve as either side."""
    found = list(_segments(without_controls("".join(file.chunks)), file.name))
    has_one_kind = len({kind for kind, *_ in found}) == 1
    seen: Counter[tuple[str, ...]] = Counter()
    records: dict[tuple[str, str, int], Record] = {}
    for kind, author, document, segment, text in sorted(found, key=lambda s: s[0] != "srcset"):
        seen[version := (kind, author, document, segment)] += 1
        ids = {"document": [document], "segment_id": [segment]}
        record = records.setdefault((document, segment, seen[version]), ids)
        for label in filter(None, ["text" if has_one_kind else _LABELS.get(kind), author]):
            record.setdefault(label, []).append(text)
    return iter(records.values())


def _segments(text: str, name: str) -> Iterator[tuple[str, str, str, str, str]]:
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
            yield kind, author, document, given.get("id", ""), clean(sentence)
