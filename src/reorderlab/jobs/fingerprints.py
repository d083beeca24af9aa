"""What Snakemake cannot see change by itself: the code that a script imports."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec, resolve_name
from pathlib import Path

import reorderlab
from reorderlab._old_names import present_path
from reorderlab.base.digests import content_digest, short_digest

_PACKAGE = Path(reorderlab.__file__).parent
_CORE = "reorderlab._core"
# A job gets the values of its settings, and these others never change what it writes.
_SETTINGS = ".settings"
_WITHOUT_EFFECT = (
    "reorderlab.config",
    "reorderlab.jobs.job",
    "reorderlab.base.errors",
    "reorderlab.base.progress",
    "reorderlab.base.usage",
    "reorderlab.text.yaml_files",
)
# Data files count as part of the module that loads them. A test holds that none is left out.
_DATA = {
    "reorderlab.annotation.conditions": "annotation/tables/*.yaml",
    "reorderlab.evaluation.report.templating": "evaluation/report/templates/*",
}


def code_digest(script: Path, modules: Iterable[str] = ()) -> str:
    """Covers `script`, all of our code that it imports, and the other `modules` with theirs.

    For a model of a user's own, that includes what it imports from its own package.
    """
    pending, seen = [*_imports(script, "scripts"), *modules], set()
    while pending:
        module = pending.pop()
        if module not in seen and _has_effect(module):
            seen.add(module)
            file = _file_of(module)
            pending += _imports(file, module) if file.suffix == ".py" else []
    files = [script, *map(_file_of, sorted(seen))]
    for module in sorted(seen & _DATA.keys()):
        files += sorted(_PACKAGE.glob(_DATA[module]))
    return short_digest("".join(map(content_digest, files)).encode())


def _has_effect(module: str) -> bool:
    is_settings = module.startswith("reorderlab.") and module.endswith(_SETTINGS)
    return not is_settings and not module.startswith(_WITHOUT_EFFECT)


@cache
def _file_of(module: str) -> Path:
    if module.startswith("reorderlab.") and module != _CORE:
        path = _PACKAGE.joinpath(*module.split(".")[1:])
        return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    try:
        spec = find_spec(module)
    except ImportError:
        spec = None
    return Path(spec.origin if spec and spec.origin else f"{module}.absent")


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Unlike `ast.walk`, this skips expressions, which are most of a module."""
    for block in ("body", "orelse", "handlers", "finalbody", "cases"):
        for statement in getattr(node, block, ()):
            yield statement
            yield from _statements(statement)


@cache
def _imports(file: Path, module: str) -> tuple[str, ...]:
    package = module if file.name == "__init__.py" else module.rpartition(".")[0]
    names: list[str] = []
    for node in _statements(ast.parse(file.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names += [base, *(f"{base}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    followed = ("reorderlab", module.partition(".")[0])
    # A user's model may import from a place of an earlier release.
    return tuple(
        n
        for n in map(present_path, names)
        if n.partition(".")[0] in followed and _file_of(n).exists()
    )
