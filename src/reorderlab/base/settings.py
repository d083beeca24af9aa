"""What all parts of the config share."""

import codecs
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, model_validator

from reorderlab.base.errors import suggest
from reorderlab.base.fields import split_field

# Only the config reference needs them, and reading them is a sixth of a small job's time.
_READS_DOCSTRINGS = "snakemake" not in sys.modules


class Section(BaseModel):
    """Typed, immutable settings. A field's docstring is its entry in the config reference."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, use_attribute_docstrings=_READS_DOCSTRINGS, allow_inf_nan=False
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if given is None:  # a heading with nothing under it
            return {}
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise ValueError(f"unknown key `{key}`. {suggest(str(key), cls.model_fields)}")
        return given

    def without(self, *keys: str) -> Self:
        """A copy with these keys at their defaults, for a step that must not depend on them."""
        return self.model_copy(update={key: type(self).model_fields[key].default for key in keys})

    def walk(self, key: str = "") -> Iterator[tuple[str, Any]]:
        """This section and every value within it, each with its dotted key."""
        yield key, self
        yield from _walk(dict(self), key)

    def named_files(self, key: str = "") -> list[tuple[str, Path]]:
        """Every file that these settings name, without any `#FIELD`, and its dotted key."""
        paths = ((name, value) for name, value in self.walk(key) if isinstance(value, Path))
        return [(name, split_field(path)[0]) for name, path in paths]


def _walk(value: Any, key: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Section):
        yield from value.walk(key)
    elif isinstance(value, dict):
        for name, item in value.items():
            yield from _walk(item, f"{key}.{name}" if key else name)
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _walk(item, key)
    else:
        yield key, value


def _number_as_text(given: Any) -> Any:
    return str(given) if type(given) is int else given


def _check_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.+-]{0,79}", name):
        raise ValueError(
            f"`{name}` cannot be a name. Use up to 80 letters, digits and `_ . + -`, and start "
            "with a letter or digit"
        )
    return name


def _check_encoding(name: str) -> str:
    try:
        "".encode(codecs.lookup(name).name)
    except LookupError:
        raise ValueError(f"unknown encoding `{name}`. Use a name such as gbk or cp1254") from None
    return name


def _as_list(given: Any) -> Any:
    if given is None:
        return []
    return given if isinstance(given, list | tuple) else [given]


def _as_mapping(given: Any) -> Any:
    return {} if given is None else given


Name = Annotated[str, BeforeValidator(_number_as_text), AfterValidator(_check_name)]
"""Safe in file names, wildcards, spreadsheets and HTML."""
Encoding = Annotated[str, AfterValidator(_check_encoding)]
File = Annotated[Path, AfterValidator(Path.expanduser)]

ONE_OR_MORE = BeforeValidator(_as_list)
MAY_BE_EMPTY = BeforeValidator(_as_mapping)
