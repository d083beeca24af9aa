"""Compressed input, told by its first bytes and not by its name."""

import zipfile
from io import BufferedReader, BytesIO
from typing import Any

from xopen import xopen

from reorderlab.base.errors import UserError

ZIP = b"PK\x03\x04"
_UNREAD: dict[bytes | tuple[bytes, ...], str] = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"): "compressed twice",
    b"\x5d\x00\x00": "an LZMA archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x04\x22\x4d\x18": "an LZ4 archive",
    b"\x1f\x9d": "a `compress` archive",
    b"PAR1\x15": "a Parquet table",
    b"%PDF-": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"{\\rtf1": "a rich-text document",
    b"mmap lm http": "a KenLM binary, which cannot be turned back into an ARPA file",
    b"SRILM_BINARY": "an SRILM binary, and not an ARPA file",
    b"version https://git-lfs": "only a Git LFS pointer",
}


def unpacked(stream: BufferedReader, name: str) -> BufferedReader:
    """The text inside `stream`, which is read only once and so may be a pipe."""
    if stream.peek(len(ZIP)).startswith(ZIP):
        stream = BufferedReader(_only_member(stream, name))
    # Without threads, it starts no other program either.
    opened: Any = xopen(stream, "rb", threads=0)
    stream = stream if opened is stream else BufferedReader(opened)
    start = stream.peek(512)
    kind = next((kind for mark, kind in _UNREAD.items() if start.startswith(mark)), None)
    if kind or start[257:263] == b"ustar\0" or start[257:265] == b"ustar  \0":
        raise UserError(f"{name} is {kind or 'a tar archive'}. Give the plain text.")
    return stream


def files_in(archive: zipfile.ZipFile) -> list[str]:
    return [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX" not in n]


def open_member(archive: zipfile.ZipFile, member: str, name: str) -> Any:
    try:
        return archive.open(member)
    except (RuntimeError, NotImplementedError, zipfile.BadZipFile) as error:
        raise UserError(f"Cannot unpack {name} ({error}). Give the plain text.") from None


def _only_member(stream: BufferedReader, name: str) -> Any:
    archive = zipfile.ZipFile(stream if stream.seekable() else BytesIO(stream.read()))
    files = files_in(archive)
    if len(files) != 1:
        raise UserError(
            f"{name} is a zip archive of {len(files)} files, or an office file. Give plain text."
        )
    return open_member(archive, files[0], name)
