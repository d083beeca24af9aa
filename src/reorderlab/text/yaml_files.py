"""Reading settings from YAML, with messages that name the key at fault."""

import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from reorderlab.base.errors import UserError
from reorderlab.text.reader import read_raw_lines

Settings = TypeVar("Settings", bound=BaseModel)

_BOOLEAN_TAG = "tag:yaml.org,2002:bool"
_MERGE_TAG = "tag:yaml.org,2002:merge"


class _Loader(yaml.SafeLoader):
    """Refuses repeated keys, and leaves `no` (Norwegian) and dates for their fields to read."""

    yaml_implicit_resolvers: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        first: [(tag, form) for tag, form in resolvers if not tag.endswith(("bool", "timestamp"))]
        for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.tag != _MERGE_TAG:
                if key.value in seen:
                    raise yaml.MarkedYAMLError(
                        problem=f"`{key.value}` is given twice", problem_mark=key.start_mark
                    )
                seen.add(key.value)
        return super().construct_mapping(node, deep)


_Loader.add_implicit_resolver(_BOOLEAN_TAG, re.compile("(true|false)$", re.IGNORECASE), "tTfF")


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        # Text that is pasted from a web page brings no-break spaces.
        content = yaml.load("\n".join(read_raw_lines(path)).replace("\u00a0", " "), _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        advice = "Indent with spaces" if "\\t" in str(error.problem) else "Mend the YAML there"
        raise UserError(f"{path}, line {line}: {error.problem}. {advice}.") from None
    except yaml.YAMLError as error:
        raise UserError(f"{path}: {str(error).splitlines()[0]}. Remove it.") from None
    if not isinstance(content, dict):
        raise UserError(f"{path} holds no settings. Write them as `key: value` lines.")
    return content


def validated(kind: type[Settings], content: Mapping[str, Any], origin: str) -> Settings:
    try:
        return kind.model_validate(content)
    except ValidationError as error:
        # A wrong value fails each form that its key allows, and a wrong item fails its list too.
        problems: dict[tuple[str, ...], str] = {}
        for details in error.errors():
            key = _key_of(details, content)
            if not any(known[: len(key)] == key for known in problems):
                problems[key] = _describe(key, details)
        raise UserError("\n".join(f"{origin}: {text}" for text in problems.values())) from None


def _key_of(details: ErrorDetails, content: Any) -> tuple[str, ...]:
    """The error's location, without the names of types that pydantic puts there."""
    key = []
    for step in details["loc"]:
        if isinstance(content, Mapping) and step in content:
            key.append(str(step))
            content = content[step]
    if details["type"] == "missing":
        key.append(str(details["loc"][-1]))
    return tuple(key)


def _describe(key: tuple[str, ...], details: ErrorDetails) -> str:
    if details["type"] == "missing":
        problem = "this key is required. Add it"
    elif details["type"] == "value_error":
        problem = details["msg"].removeprefix("Value error, ")
    elif details["type"] in ("model_type", "dict_type"):
        problem = f"expected keys with values, not `{details['input']}`"
    elif details["type"] == "path_type":
        problem = f"expected a file's path, not `{details['input']}`"
    else:
        problem = f"{details['msg'].replace('Input should', 'should')}, not `{details['input']}`"
    place = f"`{'.'.join(key)}`: " if key else ""
    return place + problem + ("" if problem.endswith((".", "?")) else ".")
