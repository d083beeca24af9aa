"""A program can write one line, and wait for its answer."""

import subprocess
import sys
from pathlib import Path

import pytest

from support.experiments import reorderlab


@pytest.mark.xdist_group("experiment")
@pytest.mark.parametrize("command", ["translate", "preorder", "explain"])
def test_each_line_is_answered_before_the_next_is_written(finished, command):
    lines = (finished.folder / "test.en").read_text().splitlines(keepends=True)[:2]
    wanted = reorderlab(command, finished.folder, "pairs", text="".join(lines)).stdout
    program = ["timeout", "300", Path(sys.executable).with_name("reorderlab")]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*program, command, finished.folder, "pairs"], text=True, **pipes) as run:
        print(lines[0], end="", file=run.stdin, flush=True)
        first = run.stdout.readline()
        print(lines[1], end="", file=run.stdin)
        run.stdin.close()
        assert first and first + run.stdout.read() == wanted
