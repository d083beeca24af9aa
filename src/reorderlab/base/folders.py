"""Snakemake takes a folder for done as long as it exists. So each of ours lists its files."""

from collections.abc import Iterable
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines

# Hidden, so that it is no part of a folder's digest.
_CONTENTS = ".contents"


def list_contents(outputs: Iterable[Path]) -> None:
    for folder in filter(Path.is_dir, outputs):
        files = (path for path in folder.rglob("[!.]*") if path.is_file())
        write_lines(folder / _CONTENTS, sorted(str(path.relative_to(folder)) for path in files))


def listed_files(folder: Path) -> list[Path]:
    """A folder of an earlier release lists none."""
    listing = folder / _CONTENTS
    return [folder / name for name in stored_lines(listing)] if listing.exists() else []


def incomplete_folders(outputs: Iterable[str]) -> list[str]:
    """The folders that have lost a file, or their list of files."""
    return [
        str(folder)
        for folder in filter(Path.is_dir, map(Path, outputs))
        if not all(map(Path.exists, [folder / _CONTENTS, *listed_files(folder)]))
    ]
