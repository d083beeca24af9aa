import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
from pathlib import Path

import pytest
from xopen import xopen

from reorderlab.base.errors import UserError
from reorderlab.base.limits import LONGEST_LINE
from reorderlab.text.reader import clean, read_lines

LINES = ["héllo 世界", "", "last"]
TEXT = "héllo 世界\n\nlast\n"


def zipped(*names):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(zipfile.ZipInfo(name), TEXT)
    return content.getvalue()


def read(tmp_path, content, encoding=None):
    path = tmp_path / "my córpus.txt"
    path.write_bytes(content)
    return list(read_lines(path, encoding))


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-32"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.rstrip().encode(),
        gzip.compress(TEXT.encode(), mtime=0),
        bz2.compress(TEXT.encode()),
        lzma.compress(TEXT.encode()),
        zipped("text", "__MACOSX/._text"),
        "héllo 世界\n\n".encode("utf-8-sig") + "last\n".encode("utf-8-sig"),
    ],
)
def test_ordinary_forms_read_like_a_clean_file(tmp_path, content):
    assert read(tmp_path, content) == LINES


@pytest.mark.parametrize(
    ("word", "encoding"), [("世界", "gbk"), ("表示", "shift_jis"), ("şı", "cp1254")]
)
def test_a_legacy_encoding_needs_its_setting(tmp_path, word, encoding):
    content = ("plain\n" * 20_000 + f"{word}\n").encode(encoding)
    assert read(tmp_path, content, encoding)[-1] == word
    with pytest.raises(UserError, match=r"córpus.txt, line 20001: .*`encoding` setting"):
        read(tmp_path, content)


@pytest.mark.parametrize("encoding", ["iso2022_jp_ext", "utf-7", "gb18030", "utf-16-be"])
def test_any_encoding_is_read_once_it_is_named(tmp_path, encoding):
    assert read(tmp_path, TEXT.encode(encoding), encoding) == LINES


@pytest.mark.parametrize(("name", "compression"), [("text.gz", None), ("text.xz", "zst")])
def test_the_content_counts_and_not_the_suffix(tmp_path, name, compression):
    with xopen(tmp_path / "text", "wb", threads=0, format=compression) as file:
        file.write(TEXT.encode())
    assert list(read_lines((tmp_path / "text").rename(tmp_path / name))) == LINES


def test_characters_may_straddle_chunks(tmp_path):
    assert read(tmp_path, "世界\n".encode() * 50_000) == ["世界"] * 50_000


def test_a_pipe_is_read_whole():
    source, sink = os.pipe()
    os.write(sink, gzip.compress(TEXT.encode()))
    os.close(sink)
    assert list(read_lines(Path(f"/dev/fd/{source}"))) == LINES
    os.close(source)


def test_only_lf_ends_a_line(tmp_path):
    assert read(tmp_path, "a\rb\u2028c\x85d\x0ce\n".encode()) == ["a b c d e"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(b"text\n" * 99, mtime=0)[:-9], "damaged archive"),
        ("plain text\n".encode("utf-16-le"), "zero bytes"),
        ("plain text\n".encode("utf-32-be"), "zero bytes.*`encoding` setting"),
        (gzip.compress(gzip.compress(b"text", mtime=0), mtime=0), "compressed twice"),
        (lzma.compress(b"text", lzma.FORMAT_ALONE), "LZMA archive"),
        (b"one\rtwo\rthree\r", "CR alone"),
        (b"PK\x03\x04", "damaged archive"),
        (zipped("source", "target"), "zip archive of 2 files"),
        (gzip.compress(tarfile.TarInfo("text").tobuf(), mtime=0), "tar archive"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"),
        pytest.param(b"ok\n" + b"a" * (LONGEST_LINE + 1), "line 2: more than 1,000,000", id="long"),
        ("ok\n世".encode()[:-1], "line 2: not valid"),
    ],
)
def test_broken_files_are_refused(tmp_path, content, message):
    with pytest.raises(UserError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (" a\u00a0b\u3000c  d\te ", "a b c d e"),
        ("a\x00b\x1fc \x07 d\u200e", "abc d"),
        ("می\u200cروم 👩\u200d💻", "می\u200cروم 👩\u200d💻"),
        ("cafe\u0301", "café"),
        ("\x1b[32ma\x1b[0m", "a"),
    ],
)
def test_cleaning(line, expected):
    assert clean(line) == expected


def test_an_empty_bzip2_file_has_no_lines(tmp_path):
    (tmp_path / "empty").write_bytes(bz2.compress(b""))
    assert list(read_lines(tmp_path / "empty")) == []
