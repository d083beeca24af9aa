"""What Snakemake cannot see change by itself: imported code, and files with old dates."""

import ast
import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import reorderlab

_PACKAGE = Path(reorderlab.__file__).parent
_CORE = "reorderlab._core"
# A job gets the values of its settings, and these others never change what it writes.
_WITHOUT_EFFECT = (
    "reorderlab.config",
    "reorderlab.workflow",
    "reorderlab.errors",
    "reorderlab.progress",
)
LARGEST_HASHED_FILE = 64 << 20


def code_digest(script: Path, modules: Iterable[str] = ()) -> str:
    """Covers all of our code that `script` imports, and the other `modules` with theirs."""
    pending, seen = [*_imports(script), *modules], set()
    while pending:
        module = pending.pop()
        if module not in seen and not module.startswith(_WITHOUT_EFFECT):
            seen.add(module)
            pending += _imports(file) if (file := _file_of(module)).suffix == ".py" else []
    files = [_file_of(module) for module in sorted(seen)]
    # The label tables count as part of the module that loads them.
    if "reorderlab.annotation.conditions" in seen:
        files += sorted(_PACKAGE.glob("annotation/tables/*.yaml"))
    return _short("".join(map(_content_digest, files)).encode())


def input_digest(path: Path) -> str:
    """By content; a large file by size and time, since this runs at every start."""
    if path.is_dir():
        inside = sorted(file for file in path.rglob("*") if file.is_file())
        return _short("".join(map(input_digest, inside)).encode())
    status = path.stat()
    if status.st_size > LARGEST_HASHED_FILE:
        return f"{status.st_size}@{status.st_mtime_ns}"
    return _content_digest(path, (status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@cache
def _content_digest(path: Path, _version: object = None) -> str:
    return _short(path.read_bytes())


def _short(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


@cache
def _file_of(module: str) -> Path:
    if module.startswith("reorderlab.") and module != _CORE:
        path = _PACKAGE.joinpath(*module.split(".")[1:])
        return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin)


@cache
def _imports(file: Path) -> tuple[str, ...]:
    names: list[str] = []
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("reorderlab"):
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            names += [str(node.module), *(name for name in inner if _file_of(name).exists())]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names if alias.name.startswith("reorderlab")]
    return tuple(names)
