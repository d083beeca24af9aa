"""What Snakemake cannot see change by itself: a step, its user's files, and its code."""

import ast
import json
import sys
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from importlib.util import find_spec, resolve_name
from pathlib import Path

import reorderlab
from reorderlab.base.digests import content_digest, input_digest, short_digest
from reorderlab.base.files import RESOURCES
from reorderlab.base.settings import Section
from reorderlab.jobs.steps import Step

_PACKAGE = Path(reorderlab.__file__).parent
_CORE = "reorderlab._core"
# These only word messages, or make the settings that a parameter holds itself.
_WITHOUT_EFFECT = (
    "reorderlab.base.errors",
    "reorderlab.jobs.job_log",
    "reorderlab.jobs.steps",
)
# Data files count as part of the module that loads them. A test holds that none is left out.
_DATA = {
    "reorderlab.annotation.conditions": "annotation/tables/*.yaml",
    "reorderlab.evaluation.order_errors.classifier": "evaluation/order_errors/classifier.npz",
    "reorderlab.evaluation.report.templating": "evaluation/report/templates/*",
}
_LIBRARY_FOLDERS = {"site-packages", "dist-packages"}


def step_parameter(step: Step, script: Path, user_files: Collection[Path]) -> str:
    """A rule's one parameter, which changes exactly when the job has to be run again.

    Snakemake compares parameters without their names, and overlooks some types. One string is safe.
    """
    files = (path for _, path in step.named_files() if not path.is_relative_to(RESOURCES))
    given = (path for path in files if path in user_files or not path.is_relative_to("results"))
    modules = {type(value).__module__ for _, value in step.walk() if isinstance(value, Section)}
    parameter = {
        "step": step.model_dump(mode="json"),
        "files": list(map(input_digest, given)),
        "code": code_digest(script, modules),
    }
    return json.dumps(parameter, ensure_ascii=False)


def code_digest(script: Path, modules: Iterable[str] = ()) -> str:
    """A digest of `script`, all of our code that it imports, and `modules` with their imports.

    For a model of a user's own, that is all that it imports but other installed libraries.
    """
    pending, seen = [*_imports(script, "scripts"), *modules], set()
    while pending:
        module = pending.pop()
        if module and module not in seen and not module.startswith(_WITHOUT_EFFECT):
            seen.add(module)
            file = _file_of(module)
            pending += _imports(file, module) if file.suffix == ".py" else []
            pending.append(module.rpartition(".")[0])  # its package's `__init__` runs first
    files = [script, *filter(Path.exists, map(_file_of, sorted(seen)))]
    for module in sorted(seen & _DATA.keys()):
        files += sorted(_PACKAGE.glob(_DATA[module]))
    return short_digest("".join(map(content_digest, files)).encode())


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


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """All statements below a node. `ast.walk` would also visit the many expressions."""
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
    return tuple(
        name
        for name in names
        if _is_followed(name.partition(".")[0], module.partition(".")[0])
        and _file_of(name).exists()
    )


def _is_followed(package: str, importer: str) -> bool:
    if package in ("reorderlab", importer):
        return True
    if importer in ("reorderlab", "scripts") or package in sys.stdlib_module_names:
        return False
    return _LIBRARY_FOLDERS.isdisjoint(_file_of(package).parts)
