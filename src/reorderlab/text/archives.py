"""Compressed input, told by its first bytes and not by its name."""

import bz2
import gzip
import lzma
import sys
import zipfile
import zlib
from collections.abc import Callable
from io import BufferedReader, BytesIO
from typing import Any

from reorderlab.base.errors import UserError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

DAMAGE = (
    EOFError,
    zlib.error,
    lzma.LZMAError,
    gzip.BadGzipFile,
    zstd.ZstdError,
    zipfile.BadZipFile,
)
# An archive that holds itself would otherwise be unpacked for ever.
MOST_LAYERS = 3

ZIP = b"PK\x03\x04"
_COMPRESSIONS: dict[bytes, Callable[[BufferedReader], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"\x5d\x00\x00": lzma.open,
    b"\x28\xb5\x2f\xfd": zstd.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
    **{b"BZh%d\x17rE8P" % level: bz2.open for level in range(1, 10)},  # an empty one
}
_UNREAD = {
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x04\x22\x4d\x18": "an LZ4 archive",
    b"\x1f\x9d": "a `compress` archive",
    b"%PDF-": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"{\\rtf1": "a rich-text document",
    b"mmap lm http": "a KenLM binary, which cannot be turned back into an ARPA file",
    b"SRILM_BINARY": "an SRILM binary, and not an ARPA file",
    b"version https://git-lfs": "only a Git LFS pointer",
}


def unpacked(stream: BufferedReader, name: str) -> BufferedReader:
    """The text inside `stream`, which is read only once and so may be a pipe."""
    for _ in range(MOST_LAYERS):
        start = stream.peek(512)
        opener = next(
            (function for mark, function in _COMPRESSIONS.items() if start.startswith(mark)), None
        )
        if opener:
            stream = BufferedReader(opener(stream))
        elif start.startswith(ZIP):
            stream = BufferedReader(_only_member(stream, name))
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
