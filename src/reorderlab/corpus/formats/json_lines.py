"""JSON Lines, with the texts under their languages, at the top or under `translation`."""

import json
from collections.abc import Iterator

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.text_file import TextFile


def json_units(file: TextFile) -> Iterator[dict[str, list[str]]]:
    for number, line in enumerate(file.lines(), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            if isinstance(record.get("translation"), dict):
                record = record["translation"]
            unit = {key: texts for key, value in record.items() if (texts := _texts(value))}
        except (ValueError, AttributeError, RecursionError):
            raise UserError(
                f"{file.name}, line {number}: not a JSON object of valid text. Write one pair "
                'a line, as `{"en": "…", "tr": "…"}`.'
            ) from None
        yield unit


def _texts(value: object) -> list[str]:
    items = value if isinstance(value, list) else [value]
    # JSON can hold half of a surrogate pair, which cannot be written out again.
    return [item.encode().decode() for item in items if isinstance(item, str)]
