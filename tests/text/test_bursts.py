import os

from reorderlab.text.bursts import read_bursts


def test_a_file_comes_in_full_batches(tmp_path):
    (tmp_path / "text").write_text("a long enough line\n" * 10_000)
    with (tmp_path / "text").open("rb") as stream:
        bursts = list(read_bursts(stream, "text", None, 3000))
    found = [(burst.first_number, len(burst)) for burst in bursts]
    assert found == [(1, 3000), (3001, 3000), (6001, 3000), (9001, 1000)]


def test_a_pipe_gives_its_whole_lines_when_it_pauses():
    read_end, write_end = os.pipe()
    with os.fdopen(read_end, "rb") as stream, os.fdopen(write_end, "wb", buffering=0) as writer:
        bursts = read_bursts(stream, "pipe", None, 100)
        writer.write(b"a\nb\nc")
        assert next(bursts) == ["a", "b"]
        writer.write(b"d\n")
        assert (next(bursts)) == ["cd"]
