"""JSON Lines, a JSON array, or one JSON object that holds lists."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.labels import ROLES, Record, labels_for, labels_of
from reorderlab.corpus.formats.text_file import TextFile

_SPACE = re.compile(r"[\s\ufeff]*")
# Not strict, since a control character in a string is removed as in any other file.
_DECODER = json.JSONDecoder(strict=False)
_HALF_CHARACTER = re.compile(r"\\ud[89a-f]", re.IGNORECASE)
_DEEPEST = 20


def json_values(file: TextFile) -> Iterator[Any]:
    """The file's objects or strings, taken out of any array."""
    is_lines = re.fullmatch(r"\s*\{.*\}\s*", file.first_lines[0])
    for number, text in enumerate(file.lines() if is_lines else ["".join(file.chunks)], 1):
        start, has_halves = 0, _HALF_CHARACTER.search(text)
        while (space := _SPACE.match(text, start)) and (start := space.end()) < len(text):
            try:
                value, end = _DECODER.raw_decode(text, start)
                if has_halves:  # half of a surrogate pair cannot be written out again
                    json.dumps(value, ensure_ascii=False).encode()
            except (ValueError, RecursionError) as error:
                line = number + text.count("\n", 0, getattr(error, "pos", start))
                problem = 'not a JSON object of valid text, such as `{"en": "…", "tr": "…"}`'
                raise UserError(f"{file.name}, line {line}: {problem}. Mend it.") from None
            yield from value if isinstance(value, list) else [value]
            start = end


def json_records(values: Iterable[Any], file: TextFile) -> Iterator[Record]:
    """Each record, with a label such as `a.b.0` for every value inside it."""
    values = iter(values)
    first = list(islice(values, 2))
    if len(first) == 1 and isinstance(first[0], dict):
        first = _rows_of(first[0], file)
    pairs: dict[tuple[str, ...], None] = {}
    for value in chain(first, values):
        value = value if isinstance(value, dict) else {"text": value}
        if isinstance(value.get("translation"), dict):
            value = value | value["translation"]
        found = ((label, _texts(item, label)) for label, item in _inside(value, dict | list))
        record = {label: texts for label, texts in found if texts is not None}
        # WMT keeps all of its language pairs in one file, under the same keys.
        if pair := (*record.get("src_lang", ()), *record.get("tgt_lang", ())):
            pairs[pair] = None
            if len(pairs) > 1:
                both = ", ".join(map("-".join, pairs))
                raise UserError(f"{file.name} has a second language pair ({both}). Keep only one.")
            if pair[1:] and labels_for("target", pair, file.languages) == [pair[0]]:  # backwards
                for code, role in zip(pair, ROLES, strict=True):
                    record[code] = [t for x in labels_of(role, tuple(record)) for t in record[x]]
        yield record


def _rows_of(whole: dict[str, Any], file: TextFile) -> list[Any]:
    """The records of a file that is one object. Its longest lists are the columns."""
    lists = {label: item for label, item in _inside(whole, dict) if isinstance(item, list)}
    strings = tuple(key for key, item in whole.items() if isinstance(item, str))
    if not lists or labels_for("source", strings, file.languages):
        return [whole]
    longest = max(map(len, lists.values()))
    columns = {label: items for label, items in lists.items() if len(items) == longest}
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    # The objects of a single list need not be named by it.
    only, *others = columns
    return [row[only] | row if not others and isinstance(row[only], dict) else row for row in rows]


def _inside(value: Any, kinds: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """All that is nested in containers of these kinds, each with its dotted path."""
    if isinstance(value, kinds) and path.count(".") < _DEEPEST:
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield f"{path}{key}", item
            yield from _inside(item, kinds, f"{path}{key}.")


def _texts(value: Any, label: str) -> list[str] | None:
    """The texts that a value stands for as a whole, or None if one of its parts must be named."""
    items = value if isinstance(value, list) else [value]
    if label in ("refs", "references"):  # WMT has `refs.refA.ref`
        items = list(value.values()) if isinstance(value, dict) and "text" not in value else items
        items = [item.get("ref", item) if isinstance(item, dict) else item for item in items]
    items = [item.get("text", item) if isinstance(item, dict) else item for item in items]
    if any(isinstance(item, dict | list) for item in items):
        return None
    return [str(item) for item in items if type(item) in (str, int)]
