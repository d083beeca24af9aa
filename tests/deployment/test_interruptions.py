"""A run that is killed, or whose disk fills, must end with the bytes of an undisturbed one."""

import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from reorderlab.base.errors import explained
from reorderlab.base.files import write_lines
from reorderlab.corpus.alignment.aligner import align
from reorderlab.corpus.alignment.settings import Alignment
from support.experiments import reorderlab
from support.tiny_experiment import result_digests, write_tiny_experiment

pytestmark = pytest.mark.xdist_group("tiny")

COMMAND = Path(sys.executable).with_name("reorderlab")
# Python runs this at the start of every job. The first job of each chosen rule then kills the whole
# run, once it has written its first result and before it has put that into its place.
KILLER = """
import os, signal, sys
rule = os.path.basename(sys.orig_argv[-1]).split(".")[-2:][0]
mark = os.path.join(os.environ["KILLS"], rule)

def kill(event, arguments):
    if event == "os.rename" and ".partial" in str(arguments[0]) and os.path.exists(mark):
        os.remove(mark)
        os.killpg(0, signal.SIGKILL)

if ".snakemake/scripts" in sys.orig_argv[-1]:
    sys.addaudithook(kill)
"""


def run_with_kills(folder, rules, scratch):
    """Returns the number of runs that were killed."""
    (scratch / "sitecustomize.py").write_text(KILLER)
    for rule in rules:
        (scratch / rule).touch()
    environment = os.environ | {"PYTHONPATH": str(scratch), "KILLS": str(scratch)}
    for kills in range(len(rules) + 1):
        command = [COMMAND, "run", folder, "--cores", "2"]
        run = subprocess.run(command, env=environment, start_new_session=True, capture_output=True)
        if run.returncode == 0:
            return kills
        assert run.returncode == -signal.SIGKILL, run.stderr.decode()[-3000:]
        reorderlab("run", folder, "--unlock")
    raise AssertionError("more kills than rules")


def test_killed_runs_on_two_cores_and_in_shards_give_the_same_bytes(undisturbed, tmp_path_factory):
    folder, rules = tmp_path_factory.mktemp("killed"), ["train_classifier", "tune"]
    write_tiny_experiment(folder, evaluation={"samples": 99, "shards": 2})
    assert run_with_kills(folder, rules, tmp_path_factory.mktemp("kills")) in (1, 2)
    assert result_digests(folder) == result_digests(undisturbed)


@pytest.mark.thorough
def test_a_kill_in_every_step(undisturbed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("killed")
    write_tiny_experiment(folder)
    rules = [path.stem for path in (undisturbed / "results/benchmarks").iterdir()]
    assert run_with_kills(folder, rules, tmp_path_factory.mktemp("kills")) >= len(rules) - 2 > 20
    assert result_digests(folder) == result_digests(undisturbed)


@pytest.mark.thorough
def test_a_disk_that_fills_again_and_again(undisturbed, tmp_path):
    """Needs the right to mount, which `make test-interruptions` gets in a namespace."""
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=100k", "tmpfs", tmp_path], check=True)
    try:
        write_tiny_experiment(tmp_path)
        messages = []
        for size in range(150, 3000, 90):
            subprocess.run(["mount", "-o", f"remount,size={size}k", tmp_path], check=True)
            for arguments in (["--unlock"], ["--cores", "2"]):
                run = subprocess.run([COMMAND, "run", tmp_path, *arguments], capture_output=True)
            if run.returncode == 0:
                break
            messages.append(run.stderr.decode())
        assert len(messages) > 5
        assert all("No space left" in text or "disk full" in text for text in messages)
        assert result_digests(tmp_path) == result_digests(undisturbed)
    finally:
        subprocess.run(["umount", tmp_path], check=True)


def test_a_failed_write_shows_its_cause_last_and_the_next_run_mends_it(undisturbed, tmp_path):
    folder = shutil.copytree(undisturbed, tmp_path / "copy")
    (folder / "results/report.html").unlink()

    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    run = subprocess.run([COMMAND, "run", folder], preexec_fn=small_files, capture_output=True)
    assert b"\nError: No room on the disk for results/report.html" in run.stderr[-1000:]
    assert not list(folder.glob("results/*report*"))
    reorderlab("run", folder)
    assert result_digests(folder) == result_digests(undisturbed)


@pytest.mark.parametrize("limit", [200, 3000, 4300])
def test_an_aligner_that_cannot_be_written_whole_is_not_kept(tmp_path, limit):
    """Its library ignores failed writes."""
    write_lines(tmp_path / "text", (f"a{n} b{n % 7}" for n in range(30)))
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, before[1]))
    try:
        with pytest.raises(OSError) as caught:
            texts, model = [(tmp_path / "text", tmp_path / "text")], tmp_path / "model"
            align(
                texts, tmp_path / "links", Alignment(samplers=1), reverse=False, seed=1, model=model
            )
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert "disk" in explained(caught.value)
    assert [path.name for path in tmp_path.iterdir()] == ["text"]


def test_ctrl_c_ends_a_job_inside_the_core(undisturbed, tmp_path):
    """With this beam the search would run for hours."""
    folder = shutil.copytree(undisturbed, tmp_path / "copy")
    write_tiny_experiment(folder, systems={"slow": {"beam": 300_000, "distortion_limit": None}})
    for name, text in {"dev.en": "the dog saw the king " * 12, "dev.xx": "godo"}.items():
        write_lines(folder / name, [text] * 1000)

    command = [COMMAND, "run", folder, "results/systems/slow/weights.1.json"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as run:
        assert any(b"tuning 9 features" in line for line in run.stderr)
        time.sleep(0.5)
        os.killpg(run.pid, signal.SIGINT)
        _, messages = run.communicate(timeout=60)
    assert run.returncode != 0
    assert b"KeyboardInterrupt" not in messages
    assert not list(folder.glob("results/systems/slow/weights*"))
