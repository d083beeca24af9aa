"""What Snakemake cannot see change by itself: the code that a script imports."""

import ast
import re
import site
import sysconfig
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec, resolve_name
from pathlib import Path
from typing import NamedTuple

import reorderlab
from reorderlab._old_names import NAMES, present_path
from reorderlab.base.digests import content_digest, short_digest

_PACKAGE = Path(reorderlab.__file__).parent
_CORE = "reorderlab._core"
# The first two only word messages. Where the third leads, the digest follows.
_WITHOUT_EFFECT = ("reorderlab.base.errors", "reorderlab.jobs.job_log", "reorderlab._old_names")
# Data files count as part of the module that loads them. A test holds that none is left out.
_DATA = {
    "reorderlab.annotation.conditions": "annotation/tables/*.yaml",
    "reorderlab.evaluation.report.templating": "evaluation/report/templates/*",
}
# Or a blank line. One with three quotes might end a string.
_COMMENT = re.compile(rb"""\s*(#(?!.*(['"])\2\2).*)?""")
_LIBRARIES = (sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages())


def code_digest(script: Path, modules: Iterable[str] = ()) -> str:
    """Covers `script`, all of our code that it imports, and the other `modules` with theirs.

    For a model of a user's own, that is all that it imports but other installed libraries.
    """
    pending, seen = [*_imports(script, "scripts"), *modules], set()
    while pending:
        module = pending.pop()
        if module and module not in seen and module not in _WITHOUT_EFFECT:
            seen.add(module)
            file = _file_of(module)
            pending += _imports(file, module) if file.suffix == ".py" else []
            pending.append(module.rpartition(".")[0])  # its package's `__init__` runs first
    files = [script, *filter(Path.exists, map(_file_of, sorted(seen)))]
    for module in sorted(seen & _DATA.keys()):
        files += sorted(_PACKAGE.glob(_DATA[module]))
    return short_digest("".join(map(_file_digest, files)).encode())


def _file_digest(file: Path) -> str:
    return _read(file).digest if file.suffix == ".py" else content_digest(file)


class _Source(NamedTuple):
    digest: str
    imports: list[ast.Import | ast.ImportFrom]


@cache
def _read(file: Path) -> _Source:
    """Docstrings and the comments above statements do not count. `ast.dump` would be too slow."""
    source = file.read_bytes()
    lines, statements = source.splitlines(), list(_statements(ast.parse(source)))
    prose: set[int] = set()
    for node in statements:
        above = node.lineno - 2
        while above >= 0 and _COMMENT.fullmatch(lines[above]):
            prose.add(above)
            above -= 1
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            own = range(node.lineno - 1, node.end_lineno or 0)
            beside = lines[own[0]][: node.col_offset] + lines[own[-1]][node.end_col_offset :]
            prose.update(() if beside.strip() else own)
    code = b"\n".join(line for number, line in enumerate(lines) if number not in prose)
    imports = [node for node in statements if isinstance(node, ast.Import | ast.ImportFrom)]
    return _Source(short_digest(code), imports)


@cache
def _file_of(module: str) -> Path:
    if module.partition(".")[0] == "reorderlab" and module != _CORE:
        path = _PACKAGE.joinpath(*module.split(".")[1:])
        return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    try:
        spec = find_spec(module)
    except (ImportError, ValueError):
        spec = None
    return Path(spec.origin if spec and spec.has_location and spec.origin else f"{module}.absent")


def _statements(node: ast.AST) -> Iterator[ast.stmt]:
    """Unlike `ast.walk`, this skips expressions, which are most of a module."""
    for block in ("body", "orelse", "handlers", "finalbody", "cases"):
        for statement in getattr(node, block, ()):
            if isinstance(statement, ast.stmt):
                yield statement
            yield from _statements(statement)


@cache
def _imports(file: Path, module: str) -> tuple[str, ...]:
    package = module if file.name == "__init__.py" else module.rpartition(".")[0]
    names: list[str] = []
    for node in _read(file).imports:
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names += [base, *(_origin(base, alias.name) for alias in node.names)]
        else:
            names += [alias.name for alias in node.names]
    # A user's model may import from a place of an earlier release.
    return tuple(
        name
        for name in map(present_path, names)
        if _is_followed(name.partition(".")[0], module.partition(".")[0])
        and _file_of(name).exists()
    )


def _origin(module: str, name: str) -> str:
    """The module that `name` is, or that it has moved to."""
    moved = NAMES.get(present_path(module).removeprefix("reorderlab."), {}).get(name)
    return f"reorderlab.{moved.partition(':')[0]}" if moved else f"{module}.{name}"


def _is_followed(package: str, importer: str) -> bool:
    if package in ("reorderlab", importer):
        return True
    is_users = importer not in ("reorderlab", "scripts")
    return is_users and not any(map(_file_of(package).is_relative_to, _LIBRARIES))
