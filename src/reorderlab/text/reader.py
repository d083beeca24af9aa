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
from reorderlab.text.archives import unpacked

_CHUNK_BYTES = 1 << 16

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
# A declaration that can be read as ASCII is wrong if it says UTF-16, as some tools' do.
_XML_ENCODING = regex.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf-?(?:16|32)))([\w.-]+)""")
# Valid UTF-8, but no text: UTF-16 and UTF-32 without a mark would be misread in silence.
_ZERO_BYTES = regex.compile(rb"(?:\0{1,3}[^\0]){3}")
_NAME_THE_ENCODING = (
    "Convert the file to UTF-8, or name its encoding with the `encoding` setting or --encoding "
    "(such as gbk, shift_jis, windows-1254 or utf-16-le)."
)

_WHITE_SPACE = regex.compile(r"\p{White_Space}+")
# A terminal's colour codes, controls, soft hyphens, zero-width spaces, direction marks and
# byte-order marks. Joiners stay.
_INVISIBLE = regex.compile(r"\x1b\[[\d;]*m|[\p{Cc}\p{Bidi_Control}\u00ad\u200b\u2060\ufeff]")


def clean(line: str) -> str:
    """A line with single spaces between words, nothing invisible, and composed accents (NFC)."""
    if not line.isprintable():
        line = _INVISIBLE.sub("", _WHITE_SPACE.sub(" ", line))
    return unicodedata.normalize("NFC", " ".join(line.split()))


def clean_paragraphs(text: str) -> str:
    """The same for a text that may have line breaks, of which one stays between its lines."""
    return "\n".join(filter(None, map(clean, text.split("\n"))))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    return map(clean, read_raw_lines(path, encoding))


def read_raw_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    """A file's lines, decoded but not cleaned, for formats in which tabs matter."""
    return split_lines(read_chunks(path, encoding), str(path))


def decode_lines(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[str]:
    return split_lines(decode_chunks(stream, name, encoding), name)


def read_chunks(path: Path, encoding: str | None = None) -> Iterator[str]:
    try:
        file = path.open("rb", buffering=0)
    except FileNotFoundError:
        raise UserError(f"{path} does not exist. Check the path.") from None
    except OSError as error:
        raise UserError(f"Cannot read {path}: {error.strerror}.") from None
    # By its number, since `xopen` would trust a name's suffix more than the content.
    with file, open(file.fileno(), "rb", closefd=False) as stream:
        yield from decode_chunks(stream, str(path), encoding)


def decode_chunks(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[str]:
    """The text as it comes. A byte-order mark overrules `encoding`, whose default is UTF-8."""
    chunks = _unpacked_chunks(stream, name)
    start = next(chunks, b"")
    encoding, lines = _encoding_of(start, name, encoding), 0
    try:
        for text in codecs.iterdecode(chain([start], chunks), encoding):
            lines += text.count("\n")
            yield text
    except LookupError:
        raise UserError(f"Unknown encoding `{encoding}`. Use a name such as gbk.") from None
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            lines += error.object.count(b"\n", 0, error.start)
        raise UserError(
            f"{name}, line {lines + 1}: not valid {encoding}. {_NAME_THE_ENCODING}"
        ) from None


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


def _unpacked_chunks(stream: BufferedReader, name: str) -> Iterator[bytes]:
    try:
        text = unpacked(stream, name)
        yield from iter(lambda: text.read1(_CHUNK_BYTES), b"")
    except (UserError, MemoryError):
        raise
    except Exception as error:  # each decompressor has errors of its own
        if isinstance(error, OSError) and error.errno:
            raise UserError(f"Cannot read {name}: {error.strerror}.") from None
        raise UserError(f"{name} is a damaged archive ({error}). Copy it again.") from None


def _encoding_of(start: bytes, name: str, setting: str | None) -> str:
    """The encoding that the file or the user states."""
    marked = (encoding for encoding, marks in _BYTE_ORDER_MARKS.items() if start.startswith(marks))
    if encoding := next(marked, setting):
        return encoding
    if declared := _XML_ENCODING.match(start):
        with suppress(LookupError):
            "".encode(declared[1].decode())
            return str(declared[1].decode())
    if _ZERO_BYTES.search(start, 0, 4096):
        raise UserError(f"{name} is full of zero bytes. {_NAME_THE_ENCODING}")
    return "utf-8"
