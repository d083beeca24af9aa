"""What bounds memory on a large corpus changes no result, or only as it says."""

import resource
import subprocess
import sys
from random import Random

import pytest

from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.parsing import Sharding, parse_shard
from reorderlab.annotation.settings import TreeTables
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.corpus.alignment.aligner import align
from reorderlab.corpus.alignment.settings import Alignment
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.text.sentence import read_sentences
from reorderlab.text.side import Side

# The limit counts private memory, and not the pages of mapped files.
WITHIN_LIMIT = """
import re, resource, sys
from pathlib import Path
from reorderlab.decoding.language_model import compile_arpa, estimate
used = int(re.search(r"VmData:\\s*(\\d+)", Path("/proc/self/status").read_text())[1]) << 10
resource.setrlimit(resource.RLIMIT_DATA, (used + (30 << 20),) * 2)
estimate([Path("text")], 5, Path("small.arpa"), eval(sys.argv[1]))
compile_arpa(Path("small.arpa"), Path("small.bin"), eval(sys.argv[1]))
"""


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux's limit on data")
def test_a_language_model_that_does_not_fit_spills_and_comes_out_the_same(tmp_path):
    random, words = Random(1), list(map(str, range(2000)))
    write_lines(tmp_path / "text", (" ".join(random.choices(words, k=20)) for _ in range(30_000)))

    def run(megabytes):
        command = [sys.executable, "-c", WITHIN_LIMIT, str(megabytes)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert "MemoryError" in run(None).stderr
    assert run(20).returncode == 0
    estimate([tmp_path / "text"], 5, tmp_path / "free.arpa")
    compile_arpa(tmp_path / "free.arpa", tmp_path / "free.bin")
    for ending in ("arpa", "bin"):
        assert (tmp_path / f"small.{ending}").read_bytes() == (
            tmp_path / f"free.{ending}"
        ).read_bytes()
    assert len(list(tmp_path.iterdir())) == 5


def test_pieces_are_aligned_in_order_and_only_the_last_text_is_written(tmp_path):
    random = Random(1)
    for name, count in {"first": 250, "last": 350}.items():
        sentences = [random.sample("abcdefghijk", 2 + line % 2) for line in range(count)]
        write_lines(tmp_path / name, map(" ".join, sentences))
    texts = [(tmp_path / name, tmp_path / name) for name in ("first", "last")]
    align(texts, tmp_path / "links", Alignment(samplers=1, piece_size=220), reverse=False, seed=1)
    assert list(stored_lines(tmp_path / "links")) == ["0-0 1-1", "0-0 1-1 2-2"] * 175


def test_only_a_seeded_sample_is_parsed(tmp_path):
    write_lines(tmp_path / "tokens", map(str, range(600)))

    def sample(seed):
        side, sharding = Side(role="source", language="en"), Sharding(max_sentences=40, seed=seed)
        lines = parse_shard(
            lambda batch: list(map(Parse, batch)),
            side,
            TreeTables(),
            tmp_path / "tokens",
            sharding,
            0,
        )
        write_lines(tmp_path / "parses", lines)
        return [sentence.forms for sentence in read_sentences(tmp_path / "parses")]

    first = sample(1)
    assert first == sample(1) != sample(2)
    assert len(first) == 600 and sum(forms == [str(n)] for n, forms in enumerate(first)) == 40
    assert sum(map(bool, first)) == 40
