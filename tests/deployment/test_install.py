"""The package outside its checkout."""

import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
import yaml

from reorderlab.jobs.launcher import workflow_folder
from support.experiments import read_table
from support.tiny_experiment import result_digests, write_tiny_experiment

ROOT = workflow_folder()


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stderr[-3000:]
    return result.stdout


@pytest.fixture(scope="module")
def elsewhere(tmp_path_factory):
    """A new virtual environment. The routes share it, so dependencies are installed once."""
    folder = tmp_path_factory.mktemp("elsewhere")
    run(sys.executable, "-m", "venv", folder)
    return folder


@pytest.mark.thorough
@pytest.mark.parametrize("route", ["wheel", "archive", "git"])
def test_init_and_run_after_installing(route, built, elsewhere, undisturbed, tmp_path):
    source = f"git+{ROOT.as_uri()}" if route == "git" else built[route]
    pip, command = elsewhere / "bin/pip", elsewhere / "bin/reorderlab"
    run(pip, "uninstall", "--yes", "reorderlab")
    run(pip, "install", "--no-compile", "--constraint", ROOT / "requirements.txt", source)

    run(command, "init", "new", cwd=tmp_path)
    assert "systems" in yaml.safe_load((tmp_path / "new/config.yaml").read_text())
    write_tiny_experiment(tmp_path / "new")
    run(command, "run", "new", "--profile", "workstation", cwd=tmp_path)
    assert result_digests(tmp_path / "new") == result_digests(undisturbed)
    where = "from reorderlab.jobs.launcher import snakefile; print(snakefile())"
    assert Path(run(elsewhere / "bin/python", "-c", where, cwd=tmp_path)).is_relative_to(elsewhere)


@pytest.mark.thorough
def test_the_source_archive_has_the_licence_and_nothing_that_a_run_wrote(built):
    with tarfile.open(built["archive"]) as archive:
        names = {Path(name).parts[1] for name in archive.getnames()}
    assert {"LICENSE", "CITATION.cff", "core"} <= names
    assert not {"results", "build", ".venv"} & names


@pytest.mark.xdist_group("tiny")
def test_the_docs_snakefile_uses_the_workflow_as_a_module(undisturbed, tmp_path):
    folder = shutil.copytree(undisturbed, tmp_path / "copy")
    (folder / "config.yaml").rename(folder / "experiment.yaml")
    (folder / "results/summary.tsv").unlink()
    page = (ROOT / "docs/install.md").read_text()
    (folder / "Snakefile").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1])
    run(sys.executable, "-m", "snakemake", "--cores", 1, cwd=folder)
    assert [row["system"] for row in read_table(folder / "gains.tsv")] == ["plain", "heads"]


def test_help_loads_no_large_library():
    code = "import sys, reorderlab.cli, reorderlab.jobs.job; print(*sys.modules)"
    modules = set(run(sys.executable, "-c", code).split())
    assert "typer" in modules
    assert not modules & {"numpy", "pydantic", "snakemake", "rich", "reorderlab._core"}


def test_the_citation_lists_the_five_papers():
    papers = yaml.safe_load((ROOT / "CITATION.cff").read_text())["references"]
    first_authors = {paper["authors"][0]["family-names"] for paper in papers}
    assert first_authors == {"Liu", "Feng", "Setiawan", "Li", "Kazemi"}
