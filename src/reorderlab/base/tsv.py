"""Result tables as files and as data frames."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.base.files import atomic_text, reading_stored

# A system called `1` or `NA` is still a name.
_TEXT_COLUMNS = [
    *["system", "test", "baseline", "model", "part", "labels", "type", "feature", "file"],
    *["group", "document", "head", "dependent", "first", "second"],
]


def write_table(table: pd.DataFrame, path: Path) -> None:
    # Four decimals would turn a small p-value into zero.
    p_values = table.filter(like="p_value").map("{:.4g}".format, na_action="ignore")
    table = table.assign(**{str(name): column for name, column in p_values.items()})
    with atomic_text(path) as file:
        table.to_csv(file, sep="\t", index=False, float_format="%.4f", lineterminator="\n")


def read_table(path: Path) -> pd.DataFrame:
    types: dict[Hashable, Any] = {"rank": "Int64", **dict.fromkeys(_TEXT_COLUMNS, str)}
    with reading_stored(path):
        return pd.read_csv(path, sep="\t", dtype=types, keep_default_na=False, na_values=[""])


def as_text_cell(text: str) -> str:
    """Put `'` before text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
