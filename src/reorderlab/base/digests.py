"""Short digests that tell whether a file has changed."""

import hashlib
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from reorderlab.base.files import reading_stored, write_lines

WORKFLOW_NOTES = Path(".snakemake/reorderlab")
"""What a run notes for the next one, beside Snakemake's own notes."""

# Every start of the workflow hashes the inputs, so the digests of larger files are remembered.
LARGEST_HASHED_FILE = 64 << 20
_SAMPLES, _SAMPLE_BYTES = 16, 1 << 16
_CHECKSUM = "sha256"


def input_digest(path: Path) -> str:
    """A digest of all the content of a file or a folder, so that a copy has the same."""
    if path.is_dir():
        # Hidden files are Git's, a downloader's or a file manager's.
        inside = (file.relative_to(path) for file in path.rglob("*") if file.is_file())
        shown = sorted(name for name in inside if not any(p.startswith(".") for p in name.parts))
        return short_digest("".join(input_digest(path / name) for name in shown).encode())
    status = path.stat()
    # A copy can keep the time of modification, but not the time of change.
    version = (path.absolute(), status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    if status.st_size > LARGEST_HASHED_FILE:
        return _remembered_digest(path, " ".join(map(str, version)))
    return content_digest(path, version)


def _remembered_digest(path: Path, version: str) -> str:
    from platformdirs import user_cache_path

    is_in_experiment = WORKFLOW_NOTES.parent.is_dir()
    notes = WORKFLOW_NOTES if is_in_experiment else user_cache_path("reorderlab")
    note = notes / "digests" / short_digest(os.fsencode(version))
    with suppress(OSError):
        return note.read_text().strip()
    digest = sha256(path)
    with suppress(OSError):
        write_lines(note, [digest])
    return digest


def sampled_digest(path: Path) -> str:
    """A digest of the size and a megabyte of content: enough to tell trainings apart."""
    if path.is_dir():
        return short_digest("".join(map(sampled_digest, sorted(path.glob("[!.]*")))).encode())
    size = path.stat().st_size
    samples = [str(size).encode()]
    with path.open("rb") as file:
        for start in range(0, size, max(_SAMPLE_BYTES, size // _SAMPLES)):
            file.seek(start)
            samples.append(file.read(_SAMPLE_BYTES))
    return short_digest(b"".join(samples))


@cache
def content_digest(path: Path, _version: object = None) -> str:
    return short_digest(path.read_bytes())


def short_digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_checksum(folder: Path) -> None:
    """Record what the folder's files hold, for `verify_checksum`."""
    (folder / _CHECKSUM).write_text(_folder_digest(folder))


def verify_checksum(folder: Path) -> None:
    require_digest(folder, folder / _CHECKSUM)


def require_digest(path: Path, recorded: Path) -> None:
    """Verify a file or a folder that a library reads on trust, and would crash on if damaged."""
    with reading_stored(path):
        if recorded.read_text() != (_folder_digest(path) if path.is_dir() else sha256(path)):
            raise ValueError("wrong digest")


def _folder_digest(folder: Path) -> str:
    # Hidden files are Snakemake's, or a file manager's.
    files = (path for path in sorted(folder.glob("[!.]*")) if path.name != _CHECKSUM)
    return hashlib.sha256("".join(map(sha256, files)).encode()).hexdigest()
