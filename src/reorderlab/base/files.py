"""Our own files: written under a temporary name, so that none is ever seen half done."""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO
from zipfile import BadZipFile

from reorderlab.base.errors import UserError

RESOURCES = "results/resources"
"""Where the workflow puts the corpora, parsers and labellers that it fetches or trains."""


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A path for a new file or folder, which takes the place of `path` if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # A fixed name, so that the next attempt clears away what a killed one left.
    partial = path.with_name(f".{path.name}.partial")
    _remove(partial)
    try:
        yield partial
        if partial.is_dir():
            _remove(path)
        partial.replace(path)
    except OSError as error:
        # A failed write does not name its file.
        if error.errno and not error.filename:
            error.filename = str(path)
        raise
    finally:
        _remove(partial)


@contextmanager
def atomic_text(path: Path) -> Iterator[TextIO]:
    with atomic_path(path) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        yield file


def write_lines(path: Path, lines: Iterable[str]) -> None:
    with atomic_text(path) as file:
        file.writelines(f"{line}\n" for line in lines)


def stored_lines(path: Path) -> Iterator[str]:
    """The lines of a file that we wrote. A user's files go through `text.reader`."""
    with path.open(encoding="utf-8", newline="\n") as file:
        for line in file:
            yield line.removesuffix("\n")


def concatenate(paths: Iterable[Path], output: Path) -> None:
    write_lines(output, (line for path in paths for line in stored_lines(path)))


def write_json(path: Path, value: object) -> None:
    write_lines(path, [json.dumps(value, ensure_ascii=False, indent=2)])


def read_json(path: Path) -> Any:
    with reading_stored(path):
        return json.loads(path.read_text(encoding="utf-8"))


def write_json_lines(path: Path, values: Iterable[object]) -> None:
    write_lines(path, map(json_line, values))


def json_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def read_json_lines(path: Path) -> Iterator[Any]:
    with reading_stored(path):
        yield from map(json.loads, stored_lines(path))


@contextmanager
def reading_stored(path: Path) -> Iterator[None]:
    """Turn a failure to make sense of one of our files into advice."""
    try:
        yield
    except FileNotFoundError as error:
        raise UserError(f"{error.filename or path} is missing. Run the workflow.") from error
    except (ValueError, LookupError, TypeError, EOFError, BadZipFile) as error:
        raise UserError(
            f"{path} is truncated or damaged. Delete it and run the workflow again."
        ) from error


def require_stored(paths: Iterable[Path]) -> None:
    """For files that the core or a library opens, which cannot tell the user what to do."""
    for path in paths:
        with reading_stored(path):
            path.stat()


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
