import os
from contextlib import contextmanager
from pathlib import Path
from threading import Timer

from reorderlab.corpus.formats.text_file import TextFile
from reorderlab.corpus.one_side import arriving_segments
from reorderlab.text.streaming import line_batches


def batches_of(stream, size):
    portions = arriving_segments(TextFile(Path("text"), None, stream=stream), "source")
    return line_batches(([s.line for s in portion] for portion in portions), stream, size)


@contextmanager
def pipe():
    read_end, write_end = os.pipe()
    with os.fdopen(read_end, "rb") as stream, os.fdopen(write_end, "wb", buffering=0) as writer:
        yield stream, writer


def test_a_file_comes_in_full_batches(tmp_path):
    (tmp_path / "text").write_text("a long enough line\n" * 10_000)
    with (tmp_path / "text").open("rb") as stream:
        found = [(batch.first_number, len(batch)) for batch in batches_of(stream, 3000)]
    assert found == [(1, 3000), (3001, 3000), (6001, 3000), (9001, 1000)]


def test_a_pipe_gives_its_whole_lines_when_it_pauses():
    with pipe() as (stream, writer):
        writer.write(b"\na\nb\nc")
        batches = batches_of(stream, 100)
        assert next(batches) == ["", "a", "b"]
        writer.write(b"d\n")
        assert next(batches) == ["cd"]


def test_markup_is_recognised_although_the_pipe_pauses_after_its_declaration():
    with pipe() as (stream, writer):

        def finish():
            writer.write(b'<srcset><seg id="1">a</seg></srcset>\n')
            writer.close()

        writer.write(b'<?xml version="1.0"?>\n')
        Timer(0.2, finish).start()
        assert list(batches_of(stream, 100)) == [["a"]]
