"""What `reorderlab run` shows on a terminal."""

import os
import pty
import re
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from reorderlab.base.files import write_lines
from reorderlab.jobs.job_log import Entry, LogFollower
from support.experiments import write_config

TARGET = "results/text/train/target.txt"
STAMP = "2000-01-31 12:00:00,000"


def on_terminal(*command):
    """The exit status, and all that was written, without colours and cursor moves."""
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    written = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            written += chunk
    os.close(ours)
    return process.wait(), re.sub(r"\x1b\[[\d;?]*[a-zA-Z]|\r", "", written.decode())


def run(folder, *arguments):
    return on_terminal(Path(sys.executable).with_name("reorderlab"), "run", folder, *arguments)


@pytest.fixture
def folder(tmp_path):
    write_lines(tmp_path / "a.en", ["a cat .", "a dog ."])
    write_lines(tmp_path / "a.fr", ["un chat .", "un chien ."])
    write_lines(tmp_path / "mine.fr", ["un chat .", "chien un ."])
    part = {"source": "a.en", "target": "a.fr"}
    config = {
        "languages": {"source": "en", "target": "fr"},
        "alignment": {"aligner": "statistical"},
        "corpus": {"train": part, "tests": {"t": part}, "tokenized": True},
        "systems": {"mine": {"translations": "mine.fr"}},
    }
    write_config(tmp_path, config)
    return tmp_path


def test_progress_comes_before_the_table_and_the_rest_is_logged(folder):
    status, shown = run(folder, "results/summary.tsv")
    assert status == 0
    assert "rule tabulate_systems:" not in shown
    (log,) = (folder / ".snakemake/log").iterdir()
    assert "rule tabulate_systems:" in log.read_text()
    progress, table = shown.split("\nsystem ", 1)
    assert re.search(r" (\d+) of \1 steps done", progress.strip().splitlines()[-1])
    assert "steps done" not in table
    assert re.search(r"^mine +\d", table, re.MULTILINE)
    assert run(folder, "results/summary.tsv")[1].startswith("Nothing to be done")


def test_a_failure_names_its_step_and_gives_its_message_once(folder):
    write_lines(folder / "mine.fr", ["un chat ."])
    status, shown = run(folder)
    assert status == 1
    assert "[check_inputs] failed. See results/logs/check_inputs.log" in shown
    assert shown.count("mine.fr has 1") == 1
    assert "CalledProcessError" not in shown


@pytest.mark.parametrize("flag", ["--full-output", "--dry-run"])
def test_snakemakes_own_output_is_there_on_request(folder, flag):
    status, shown = run(folder, flag, TARGET)
    assert status == 0
    assert "rule tokenize_training:" in shown
    assert "━" not in shown


def test_the_display_has_a_jobs_latest_line_and_keeps_warnings_and_crashes(tmp_path):
    lines = ["INFO training: 10%", "WARNING [odd] text", "INFO training: 20%"]
    write_lines(tmp_path / "log", [f"{STAMP} {line}" for line in lines])
    script = f"""
import os, pathlib
from reorderlab.jobs.display import LogFollower, ProgressDisplay
display = ProgressDisplay(total=7)
display.start_job(1, "tune mine 1", LogFollower(pathlib.Path({str(tmp_path / "log")!r}), 0))
os.write(2, b"Segmentation fault")
display.refresh()
display.interrupt()
display.fail_job(1, [])
display.close()
"""
    _, shown = on_terminal(sys.executable, "-c", script)
    assert re.search(r"tune mine 1 +training: 20%", shown)
    assert shown.count("[tune mine 1] warning: [odd] text") == shown.count("Segmentation") == 1
    assert "0 of 7 steps done" in shown
    assert "failed" not in shown


def test_a_log_is_followed_by_whole_entries_and_an_earlier_attempts_is_ignored(tmp_path):
    log = tmp_path / "log"
    follower = LogFollower(log, start=time.time() - 60)
    assert follower.new_entries() == []
    log.write_text(f"{STAMP} WARNING old\n")
    os.utime(log, (0, 0))
    assert follower.new_entries() == []
    log.write_text(f"{STAMP} WARNING two\nlines\n{STAMP} INFO ha")
    assert follower.new_entries() == [Entry("WARNING", "two\nlines")]
    with log.open("a") as file:
        file.write("lf\n")
    assert follower.new_entries() == [Entry("INFO", "half")]
