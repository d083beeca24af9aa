"""The one reader of users' text. Whatever form a file has, its lines come out clean."""

import codecs
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import BufferedReader
from itertools import chain
from pathlib import Path

import regex

from reorderlab.base.errors import UserError
from reorderlab.base.limits import LONGEST_LINE
from reorderlab.text.archives import DAMAGE, unpacked

_CHUNK_BYTES = 1 << 16

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
    b"\x84\x31\x95\x33": "gb18030",
    b"+/v8": "utf-7",
    b"+/v9": "utf-7",
    b"+/v+": "utf-7",
    b"+/v/": "utf-7",
}
# Text in these is valid UTF-8 too, but its escapes say what it is.
_ESCAPES = {b"\x1b$B": "iso2022_jp_ext", b"\x1b$@": "iso2022_jp_ext", b"\x1b$)C": "iso2022_kr"}
# A declaration that can be read as ASCII is wrong if it says UTF-16, as some tools' do.
_XML_ENCODING = regex.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf-?(?:16|32)))([\w.-]+)""")

_WHITE_SPACE = regex.compile(r"\p{White_Space}+")
# A terminal's colour codes, controls, soft hyphens, zero-width spaces, direction marks and
# byte-order marks. Joiners stay.
_INVISIBLE = regex.compile(r"\x1b\[[\d;]*m|[\p{Cc}\p{Bidi_Control}\u00ad\u200b\u2060\ufeff]")


def clean(line: str) -> str:
    """Single spaces between words, nothing invisible, and composed accents (NFC)."""
    if not line.isprintable():
        line = _INVISIBLE.sub("", _WHITE_SPACE.sub(" ", line))
    return unicodedata.normalize("NFC", " ".join(line.split()))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    return map(clean, read_raw_lines(path, encoding))


def read_raw_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    """Decompressed and decoded, but not cleaned: for formats in which tabs matter."""
    return split_lines(read_chunks(path, encoding), str(path))


def decode_lines(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[str]:
    return split_lines(decode_chunks(stream, name, encoding), name)


def read_chunks(path: Path, encoding: str | None = None) -> Iterator[str]:
    try:
        stream = path.open("rb")
    except FileNotFoundError:
        raise UserError(f"{path} does not exist. Check the path.") from None
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}.") from None
    with stream:
        yield from decode_chunks(stream, str(path), encoding)


def decode_chunks(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[str]:
    """The text as it comes. A byte-order mark overrules `encoding`, whose default is UTF-8."""
    try:
        yield from _decoded(unpacked(stream, name), name, encoding)
    except DAMAGE as error:
        raise UserError(f"{name} is a damaged archive ({error}). Copy it again.") from None
    except OSError as error:
        raise UserError(f"Cannot read {name}: {error.strerror or error}.") from None


def split_lines(chunks: Iterable[str], name: str) -> Iterator[str]:
    return chain.from_iterable(lines_by_chunk(chunks, name))


def lines_by_chunk(chunks: Iterable[str], name: str) -> Iterator[list[str]]:
    """The lines that each chunk completes. Only LF ends a line."""
    count, unfinished = 0, ""
    for chunk in chunks:
        *lines, unfinished = (unfinished + chunk).split("\n")
        if len(lines[0] if lines else unfinished) > LONGEST_LINE:
            raise UserError(
                f"{name}, line {count + 1}: more than {LONGEST_LINE:,} characters. Give one "
                "sentence a line, and end lines with LF or CRLF."
            )
        count += len(lines)
        yield list(map(_trimmed, lines))
    if count == 0 and unfinished.count("\r") > 1:
        raise UserError(f"{name} ends its lines with CR alone. Convert them to LF or CRLF.")
    if unfinished.lstrip("\ufeff"):
        yield [_trimmed(unfinished)]


def _trimmed(line: str) -> str:
    # Files that were joined with `cat` each bring their own byte-order mark.
    return line.removesuffix("\r").lstrip("\ufeff")


def _decoded(stream: BufferedReader, name: str, encoding: str | None) -> Iterator[str]:
    first = _first_chunk(stream)
    encoding = _choose_encoding(first, name, encoding)
    try:
        decoder = codecs.getincrementaldecoder(encoding)()
    except LookupError:
        raise UserError(f"Unknown encoding `{encoding}`. Use a name such as gbk.") from None
    lines = 0
    for chunk in chain([first], iter(lambda: stream.read1(_CHUNK_BYTES), b""), [b""]):
        state = decoder.getstate()
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError:
            decoder.setstate(state)
            raise UserError(
                f"{name}, line {lines + _lines_before_fault(decoder, chunk) + 1}: not valid "
                f"{encoding}. Convert the file to UTF-8 or, for a corpus, name its encoding with "
                "the `encoding` setting (such as gbk, shift_jis or windows-1254)."
            ) from None
        lines += text.count("\n")
        yield text


def _first_chunk(stream: BufferedReader) -> bytes:
    """Of a pipe only as much as ends a line, since its writer may wait for an answer."""
    if stream.seekable():
        return stream.read(_CHUNK_BYTES)
    start = b""
    while b"\n" not in start and len(start) < _CHUNK_BYTES and (more := stream.read1(_CHUNK_BYTES)):
        start += more
    return start


def _choose_encoding(start: bytes, name: str, setting: str | None) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # Latin text in UTF-16 is often valid UTF-8 too, and would be misread in silence.
    if setting is None and start.count(0) > max(1, len(start) // 4):
        raise UserError(
            f"{name}, line 1: full of zero bytes. If it is text, name its encoding with the "
            "`encoding` setting (such as utf-16-le)."
        )
    if not setting and (declared := _XML_ENCODING.match(start)):
        with suppress(LookupError):
            "".encode(declared[1].decode())
            return str(declared[1].decode())
    announced = (name for mark, name in _ESCAPES.items() if mark in start and start.isascii())
    return setting or next(announced, "utf-8")


def _lines_before_fault(decoder: codecs.IncrementalDecoder, chunk: bytes) -> int:
    lines = 0
    try:
        for offset in range(len(chunk)):
            lines += decoder.decode(chunk[offset : offset + 1]).count("\n")
    except UnicodeError:
        pass
    return lines
