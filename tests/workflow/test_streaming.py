"""A program can write one line, and wait for its answer."""

import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = "The old dog saw the king in the park ."
STARTS = {"translate": "godo dloo gniko", "preorder": "dog", "explain": f"source: {SOURCE}"}


@pytest.mark.xdist_group("experiment")
@pytest.mark.parametrize("command", STARTS)
def test_each_line_is_answered_before_the_next_is_written(finished, command):
    program = ["timeout", "300", Path(sys.executable).with_name("reorderlab")]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*program, command, finished.folder, "pairs"], text=True, **pipes) as run:
        print(SOURCE, file=run.stdin, flush=True)
        first = run.stdout.readline()
        print(SOURCE, file=run.stdin)
        run.stdin.close()
        assert STARTS[command] in first and run.stdout.read().count(first) == 1
