"""Other people's folders, Pythons and schedulers. The last two are played by small scripts."""

import os
import re
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest

from reorderlab.base import downloads
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.jobs.deployment import conda_environment
from reorderlab.jobs.launcher import snakemake_command, workflow_folder
from reorderlab.systems.interface import open_system
from support.experiments import reorderlab, write_config
from support.tiny_experiment import SYSTEMS, write_tiny_experiment

pytestmark = pytest.mark.xdist_group("tiny")

STEP = "results/text/dev/source.txt"
QUICK = ["--seconds-between-status-checks", "1", "--cores", "1", "--latency-wait", "1"]
# The first job is killed before it starts. Jobs end before `qsub` returns.
GRID_ENGINE = {
    "qsub": """echo "$@" >>requests; for script; do :; done
        if [ -e killed ]; then "$script" >>jobs.log 2>&1; echo 2; else touch killed; echo 1; fi""",
    "qstat": "echo 'Following jobs do not exist:' >&2; exit 1",
    "qacct": '[ "$2" = 1 ] && echo "exit_status  137" || echo "exit_status  0"',
}


@pytest.fixture
def commands(tmp_path, monkeypatch):
    def install(scripts):
        for name, text in scripts.items():
            write_lines(tmp_path / "bin" / name, ["#!/bin/sh", text])
            (tmp_path / "bin" / name).chmod(0o755)

    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}:{os.environ['PATH']}")
    return install


def test_a_job_that_the_scheduler_kills_is_tried_again_with_more(tmp_path, commands):
    write_tiny_experiment(tmp_path)
    commands(GRID_ENGINE)
    reorderlab("run", tmp_path, STEP, "--profile", "generic", *QUICK)
    first, second = (tmp_path / "requests").read_text().splitlines()
    assert "mem_free=500M" in first and "mem_free=1000M" in second and "h_vmem" not in first
    assert (tmp_path / STEP).exists()


@pytest.mark.parametrize("gpus", [0, 2])
def test_a_job_asks_the_scheduler_for_the_gpus_that_the_user_gave_it(tmp_path, commands, gpus):
    write_tiny_experiment(tmp_path)
    commands({"qsub": 'echo "$@" >requests; exit 1'})
    asking = ["--set-resources", f"encode_text:gpu={gpus}", "--retries", 0]
    reorderlab("run", tmp_path, STEP, "--profile", "generic", *QUICK, *asking, succeeds=False)
    assert re.findall(r"gpu=\d", (tmp_path / "requests").read_text()) == ["gpu=2"] * bool(gpus)


@pytest.mark.parametrize(
    ("scripts", "status"),
    [
        ({"qstat": "echo job_number: 7"}, "running"),
        ({"qstat": "echo 'error reason 1: no folder'", "qdel": "true"}, "failed"),
        ({"qstat": "echo 'error: unable to contact qmaster'; exit 1"}, "running"),
        ({"qstat": "exit 1", "qacct": "echo 'failed       37 : h_rt'"}, "failed"),
        ({"qstat": "exit 1", "qacct": "exit 1"}, "success"),
    ],
)
def test_the_status_command(commands, scripts, status):
    commands(scripts)
    script = workflow_folder() / "workflow/profiles/generic/grid-engine-status.sh"
    assert subprocess.check_output([script, "7"], text=True) == f"{status}\n"


def test_a_users_own_profile_wins(tmp_path, monkeypatch):
    write_tiny_experiment(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    assert Path(snakemake_command(tmp_path, ["--profile", "slurm"])[-1]).is_absolute()
    write_lines(tmp_path / "snakemake/slurm/config.yaml", ["executor: slurm"])
    assert snakemake_command(tmp_path, ["--profile", "slurm"])[-1] == "slurm"


def virtual_environment(folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    return folder / "bin/python"


def test_a_python_whose_path_has_a_space_runs_local_and_submitted_jobs(tmp_path):
    python = virtual_environment(tmp_path / "my lab's/.venv")
    (packages,) = tmp_path.glob("*/.venv/lib/*/site-packages")
    write_lines(
        packages / "host.pth", [f"import site; site.addsitedir({site.getsitepackages()[0]!r})"]
    )
    write_tiny_experiment(folder := tmp_path / "my lab's")
    _, *arguments = snakemake_command(folder, [STEP, "--profile", "generic", *QUICK])
    submit = ["--cluster-generic-submit-cmd", "sh", "--retries", "0"]
    subprocess.run([python, *arguments, *submit], check=True, timeout=300)
    assert (folder / STEP).exists()


def test_a_conda_environment_runs_the_hosts_own_code(tmp_path):
    """Snakemake lends a script the host's search path, which must be enough for the core too."""
    code = f"import sys; sys.path += {sys.path!r}; import reorderlab._core as c; print(c.__file__)"
    found = subprocess.check_output([virtual_environment(tmp_path), "-I", "-c", code], text=True)
    assert Path(found.strip()).is_file()
    assert not list(workflow_folder().glob("envs/*.sh")), "an installed copy would go stale"


def test_a_conda_environment_has_the_hosts_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_lines(tmp_path / "core.yaml", ["dependencies:", "  - python=3.4", "  - pip"])
    text = Path(conda_environment(tmp_path / "core.yaml")).read_text()
    assert f"python=3.{sys.version_info.minor}\n" in text


def test_a_download_without_pip_says_so(monkeypatch):
    monkeypatch.setattr(downloads, "find_spec", lambda name: None)
    with pytest.raises(UserError, match="needs pip"), downloads.open_wheel("any", ""):
        pass


def test_a_removed_system_is_refused_once_its_files_have_changed(undisturbed, tmp_path):
    shutil.copytree(undisturbed, tmp_path, dirs_exist_ok=True)
    config = write_tiny_experiment(tmp_path, systems={"plain": SYSTEMS["plain"]})
    assert open_system(tmp_path, "heads")
    write_config(tmp_path, config | {"language_model": {"order": 3}})
    reorderlab("run", tmp_path, "results/language_model/model.bin")
    with pytest.raises(UserError, match=r"model\.bin has changed since `heads` was tuned"):
        open_system(tmp_path, "heads")
