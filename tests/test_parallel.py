import os
import signal
import subprocess
import sys
from itertools import count, islice
from math import sqrt

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.parallel import map_in_order
from reorderlab.corpus.alignment.aligner import align
from reorderlab.corpus.alignment.settings import Alignment

HANGING_JOB = """
import time
from reorderlab.base.parallel import map_in_order
for _ in map_in_order(time.sleep, [0, 600, 600], 2, batch_size=1):
    print("started", flush=True)
"""


def test_results_keep_their_order_and_the_input_is_read_lazily():
    assert list(islice(map_in_order(str, count(), 3, batch_size=7), 100)) == [*map(str, range(100))]


def test_a_workers_error_reaches_the_caller():
    with pytest.raises(ValueError, match=r"domain|nonnegative"):
        list(map_in_order(sqrt, [1, -1], 2))


def test_a_killed_worker_is_explained():
    with pytest.raises(UserError, match="lack of memory"):
        list(map_in_order(signal.raise_signal, [signal.SIGKILL], 2))


def test_workers_end_with_their_job():
    with subprocess.Popen([sys.executable, "-c", HANGING_JOB], stdout=subprocess.PIPE) as job:
        assert job.stdout.readline() == b"started\n"
        os.kill(job.pid, signal.SIGKILL)
        # The pipe closes only when every worker has gone.
        assert job.communicate(timeout=120)[0] == b""


@pytest.mark.parametrize("piece_size", [None, 40])
def test_threads_change_no_link(tmp_path, piece_size):
    text = tmp_path / "source", tmp_path / "target"
    numbers = [[n % 7, n % 11 + 7, n % 5 + 3] for n in range(100)]
    write_lines(text[0], (" ".join(map(str, row)) for row in numbers))
    write_lines(text[1], (" ".join(map(str, row[::-1])) for row in numbers))
    found = []
    for threads in (1, 3):
        links, model = tmp_path / "links", tmp_path / f"model{threads}"
        settings = Alignment(samplers=3, piece_size=piece_size or 100)
        align([text], links, settings, reverse=False, seed=1, model=model, threads=threads)
        found.append(([*stored_lines(links)], {p.name: p.read_bytes() for p in model.iterdir()}))
    assert len(found[0][0]) == 100 and found[0] == found[1]
