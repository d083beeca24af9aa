"""The workflow with nothing installed but Snakemake and conda."""

import os
import shutil
import subprocess
import sys
import tomllib
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, packages_distributions, requires
from pathlib import Path
from runpy import run_path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from reorderlab.jobs.launcher import workflow_folder
from support.experiments import reorderlab, write_config

ROOT = workflow_folder()


def pins(environment):
    *conda, pip = yaml.safe_load((ROOT / f"envs/{environment}.yaml").read_text())["dependencies"]
    parts = (entry.replace("==", "=").partition("=") for entry in [*conda, *pip["pip"]])
    return {canonicalize_name(name): version for name, _, version in parts}


@pytest.mark.parametrize("environment", sorted(path.stem for path in ROOT.glob("envs/*.yaml")))
def test_an_environment_has_versions_that_the_project_accepts(environment):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = (line for lines in project["optional-dependencies"].values() for line in lines)
    listed = pins(environment)
    for wanted in map(Requirement, [*project["dependencies"], *extras]):
        version = listed.get(canonicalize_name(wanted.name))
        assert not version or version in wanted.specifier, wanted
    # A job would otherwise borrow these from the host, unnoticed.
    assert pins("core").keys() - {"sil-thot", "language-data"} <= listed.keys()


def test_conda_forge_is_the_only_channel():
    """conda 26 takes `nodefaults` for the name of a channel, and fails to find it."""
    for path in ROOT.glob("envs/*.yaml"):
        assert yaml.safe_load(path.read_text())["channels"] == ["conda-forge"]


def test_the_neural_environment_can_run_whatever_the_models_one_can():
    assert pins("models").items() <= pins("neural").items()


def with_dependencies(names):
    found, pending = set(), set(names)
    while pending:
        found.add(name := pending.pop())
        with suppress(PackageNotFoundError):
            needed = map(Requirement, requires(name) or ())
            always = (r.name for r in needed if not r.marker or r.marker.evaluate({"extra": ""}))
            pending |= set(map(canonicalize_name, always)) - found
    return found


def test_the_planning_environment_has_all_that_the_plan_imports(tmp_path):
    provided = with_dependencies([*pins("planning"), "snakemake"]) | {"reorderlab"}
    absent = [
        module
        for module, packages in packages_distributions().items()
        if provided.isdisjoint(map(canonicalize_name, packages))
    ]
    code = f"""if True:
        import sys, snakemake.cli
        from reorderlab.base.extras import leave_extras_to_environments
        leave_extras_to_environments()
        sys.modules |= dict.fromkeys({absent})
        snakemake.cli.main()
    """
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    config["alignment"]["aligner"] = "combined"
    config["systems"]["net"] = {"decoder": "neural", "preorder": "neural-order"}
    write_config(tmp_path, config)
    command = [sys.executable, "-c", code, "-s", ROOT / "Snakefile", "--dry-run"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "spacy" in absent and run.returncode == 0, run.stdout[-2000:] + run.stderr[-2000:]


@pytest.mark.parametrize(
    ("options", "fix"), [([], "run `make install` and"), (["--sdm", "conda"], "needs `conda`")]
)
def test_without_the_library_the_fix_is_named(tmp_path, options, fix):
    hidden = """if True:
        import sys, snakemake.cli, snakemake_logger_plugin_reorderlab
        sys.modules["reorderlab"] = None
        snakemake.cli.main()
    """
    command = [sys.executable, "-c", hidden, "-s", ROOT / "Snakefile", "--cores", "1", *options]
    folders = (folder for folder in os.get_exec_path() if not Path(folder, "conda").exists())
    bare = os.environ | {"PATH": os.pathsep.join(folders), "CONDA_EXE": ""}
    run = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert run.returncode and fix in run.stderr and "Traceback" not in run.stderr


def test_the_core_is_built_once_for_each_state_of_its_source(tmp_path, monkeypatch):
    for name in ("envs/planning.yaml", "CMakeLists.txt", "pyproject.toml", "core/lm/a.cpp"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("first")
    (conda := tmp_path / "conda").write_text(
        f'#!/bin/sh\necho "$1" >>{tmp_path}/calls\n[ "$1" = run ] || mkdir "$7"\n'
    )
    conda.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    prepare = run_path(str(ROOT / "workflow/bootstrap.py"))["_planning_environment"]
    for source in ("first", "first", "second", "first"):
        (tmp_path / "core/lm/a.cpp").write_text(source)
        prepare(tmp_path, tmp_path / "environments")
    assert (tmp_path / "calls").read_text().split() == ["env", "run", "run", "run"]


@pytest.mark.thorough
def test_a_fresh_clone_gives_the_scores_of_the_virtual_environment(tmp_path):
    assert shutil.which("conda"), "This test needs `conda` on the PATH."
    clone, host = tmp_path / "clone", tmp_path / "host"
    subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    if named := os.environ.get("REORDERLAB_FINISHED"):
        finished = Path(named)
        shutil.copy(finished / "config.yaml", clone)
    else:
        (finished := tmp_path / "finished").mkdir()
        shutil.copy(clone / "config.yaml", finished)
        reorderlab("run", finished)
    expected = (finished / "results/scores.tsv").read_text()

    subprocess.run([sys.executable, "-m", "venv", host], check=True)
    pinned = ["--constraint", ROOT / "requirements.txt", "snakemake"]
    subprocess.run([host / "bin/pip", "install", "--quiet", *pinned], check=True)
    folders = (folder for folder in os.get_exec_path() if Path(folder) != Path(sys.prefix, "bin"))
    environment = os.environ | {"PATH": os.pathsep.join(folders), "PYTHONPATH": ""}
    command = [host / "bin/snakemake", "--sdm", "conda", "--cores", "all"]
    subprocess.run(command, cwd=clone, env=environment, check=True)
    assert (clone / "results/scores.tsv").read_text() == expected
