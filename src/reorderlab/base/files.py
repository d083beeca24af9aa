"""Our own files: written under a temporary name, so that none is ever seen half done."""

import errno
import fcntl
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TextIO
from zipfile import BadZipFile

from reorderlab.base.errors import UserError

RESOURCES = "results/resources"
"""Where the workflow puts the corpora, parsers and labellers that it fetches or trains."""

_CLAIM = ".partial-lock"


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A path for a new file or folder, which takes the place of `path` if the block succeeds.

    Several processes may write one `path` at once. It ends as the whole work of one of them.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    _clear_abandoned(path.parent)
    claim = path.with_name(f".{path.name}.{os.urandom(4).hex()}{_CLAIM}")
    partial, replaced = _claimed(claim)
    try:
        with claim.open("x") as lock:
            with suppress(OSError):  # without locks, nobody clears anything away either
                fcntl.flock(lock, fcntl.LOCK_EX)
            yield partial
            if partial.is_dir():
                _replace_folder(path, partial, replaced)
            else:
                partial.replace(path)
    except OSError as error:
        # A failed write names no file, or one that the user has never heard of.
        if error.errno and error.filename in (None, str(claim)):
            error.filename = str(path)
        raise
    finally:
        _remove(partial, replaced, claim)


def _claimed(claim: Path) -> tuple[Path, Path]:
    """The temporary names of whoever holds the lock on `claim`."""
    return claim.with_suffix(".partial"), claim.with_suffix(".replaced")


def _clear_abandoned(folder: Path) -> None:
    """Remove what killed writers left. The system has released their locks."""
    for claim in folder.glob(f".*{_CLAIM}"):
        with suppress(OSError), claim.open("r+") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            _remove(*_claimed(claim), claim)


def _replace_folder(path: Path, new: Path, aside: Path) -> None:
    # Deleting the old folder in its place would show it half empty.
    with suppress(FileNotFoundError):
        path.replace(aside)
    try:
        new.replace(path)
    except OSError as error:
        if error.errno not in (errno.ENOTEMPTY, errno.EEXIST):  # another writer has just finished
            raise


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
    """Check files before the core or a library opens them, which cannot say what to do."""
    for path in paths:
        with reading_stored(path):
            path.stat()


def _remove(*paths: Path) -> None:
    for path in paths:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink(missing_ok=True)
