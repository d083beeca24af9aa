"""The zip archives of OPUS, which hold a file for each language, with its code as the suffix."""

import re
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from reorderlab.base.errors import UserError
from reorderlab.corpus.formats.labels import Role, label_for, not_found
from reorderlab.corpus.settings import FileLanguages
from reorderlab.text.archives import ZIP, files_in, open_member
from reorderlab.text.reader import clean, decode_lines

_COMPRESSED = re.compile(r"\.(?:gz|bz2|xz|zst)$")


def is_opus_archive(path: Path) -> bool:
    """An archive of one file is read as that file, and a spreadsheet is a zip archive too."""
    try:
        with path.open("rb") as file:
            if file.read(len(ZIP)) != ZIP:
                return False
        with ZipFile(path) as archive:
            files = files_in(archive)
    except (OSError, BadZipFile):
        return False  # the reader of text says what is wrong
    return len(files) > 1 and not {"[Content_Types].xml", "mimetype"} & set(files)


def read_member(
    path: Path, role: Role, languages: FileLanguages | None, encoding: str | None
) -> tuple[Path, Iterator[str]]:
    """The name and the lines of one side."""
    by_suffix: dict[str, list[str]] = {}
    with ZipFile(path) as archive:
        for member in files_in(archive):
            if suffix := PurePosixPath(_COMPRESSED.sub("", member)).suffix:
                by_suffix.setdefault(suffix[1:], []).append(member)
    if not (label := label_for(role, by_suffix, languages, str(path))):
        raise not_found(role, by_suffix, languages, str(path))
    member, *others = by_suffix[label]
    if others:
        raise UserError(f"{path} has both {member} and {others[0]}. Unpack it, and name one.")
    return path / member, _lines(path, member, encoding)


def _lines(path: Path, member: str, encoding: str | None) -> Iterator[str]:
    name = str(path / member)
    with ZipFile(path) as archive, BufferedReader(open_member(archive, member, name)) as stream:
        yield from map(clean, decode_lines(stream, name, encoding))
