"""JSON Lines, or a JSON array, with the texts under their languages or their roles."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.labels import (
    NUMBER_LABELS,
    ROLES,
    Unit,
    labels_for,
    names_document,
    names_text,
)
from reorderlab.corpus.formats.text_file import TextFile

_FIRST_LINE_IS_OBJECT = re.compile(r"\s*\{.*\}[^\S\n]*$", re.MULTILINE)
_SPACE = re.compile(r"[\s\ufeff]*")
_LANGUAGE_KEYS = ("src_lang", "tgt_lang")
# Not strict, since a control character in a string is removed as in any other file.
_DECODER = json.JSONDecoder(strict=False)


def json_units(file: TextFile) -> Iterator[Unit]:
    return record_units(json_records(file), file.name)


def record_units(records: Iterable[tuple[int, Any]], name: str) -> Iterator[Unit]:
    pairs: dict[str, None] = {}
    for number, record in records:
        try:
            unit = _unit(record)
        except (ValueError, AttributeError, RecursionError):
            raise _not_json(name, number) from None
        # WMT keeps all of its language pairs in one file, under the same keys.
        for role, key in zip(ROLES, _LANGUAGE_KEYS, strict=True):
            if key in unit.texts and (labels := labels_for(role, tuple(unit.texts), None)):
                unit.texts.setdefault(unit.texts[key][0], unit.texts[labels[0]])
                pairs["-".join(str(record.get(key, "")) for key in _LANGUAGE_KEYS)] = None
        if len(pairs) > 1:
            raise UserError(
                f"{name}, line {number}: a second language pair ({', '.join(pairs)}). Keep "
                "only the lines of one `src_lang` and `tgt_lang`."
            )
        yield unit


def json_records(file: TextFile) -> Iterator[tuple[int, Any]]:
    """Each record with the line on which it, or the array that holds it, starts."""
    texts = file.lines() if _FIRST_LINE_IS_OBJECT.match(file.start) else ["".join(file.chunks)]
    for number, text in enumerate(texts, 1):
        start = end = 0
        while (after_space := _SPACE.match(text, end)) and after_space.end() < len(text):
            number += text.count("\n", start, after_space.end())
            start = after_space.end()
            try:
                value, end = _DECODER.raw_decode(text, start)
            except (ValueError, RecursionError) as error:
                fault = getattr(error, "pos", start)
                raise _not_json(file.name, number + text.count("\n", start, fault)) from None
            yield from ((number, item) for item in (value if isinstance(value, list) else [value]))


def _not_json(name: str, line: int) -> UserError:
    return UserError(
        f"{name}, line {line}: not a JSON object of valid text. Write one "
        'a line, such as `{"en": "…", "tr": "…"}`.'
    )


def _unit(record: Any) -> Unit:
    if isinstance(record, str):
        record = {"text": record}
    if isinstance(record.get("translation"), dict):
        record = {k: v for k, v in record.items() if k != "translation"} | record["translation"]
    ids = (str(v) for key, v in record.items() if names_document(key) and type(v) in (str, int))
    texts = {key: texts for key, value in record.items() if (texts := _texts(value))}
    numbers = (str(record[key]) for key in NUMBER_LABELS if key in record)
    return Unit(texts, next(ids, ""), next(numbers, ""))


def _texts(value: object) -> list[str]:
    """Several references are a list, or an object by their names, as in WMT's `refs.refA.ref`."""
    if isinstance(value, dict):
        value = _text_in(value) or list(value.values())
    items = value if isinstance(value, list) else [value]
    items = [_text_in(item) if isinstance(item, dict) else item for item in items]
    # JSON can hold half of a surrogate pair, which cannot be written out again.
    return [item.encode().decode() for item in items if isinstance(item, str)]


def _text_in(record: Mapping[str, object]) -> object:
    keys = [*labels_for("target", tuple(record), None), *filter(names_text, record)]
    return record[keys[0]] if keys else None
