"""Snakemake takes a folder for done as long as it exists. So each lists the files that it needs."""

from collections.abc import Iterable
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines

# Hidden, so that it is no part of a folder's digest.
_CONTENTS = ".contents"


def list_contents(outputs: Iterable[Path]) -> None:
    for folder in filter(Path.is_dir, outputs):
        write_lines(folder / _CONTENTS, sorted(_files_in(folder)))


def incomplete_folders(outputs: Iterable[str]) -> list[str]:
    """Those that have lost a file."""
    return [name for name in outputs if Path(name).is_dir() and not _is_complete(Path(name))]


def _is_complete(folder: Path) -> bool:
    present, listing = _files_in(folder), folder / _CONTENTS
    return present.issuperset(stored_lines(listing)) if listing.exists() else bool(present)


def _files_in(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("[!.]*") if path.is_file()}
