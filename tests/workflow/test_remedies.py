"""What a message or docs/troubleshooting.md tells the user to do works."""

import ast
import os
import re
import shutil
import tomllib
from pathlib import Path
from zipfile import ZipFile

import pytest

from reorderlab.annotation.parsing import ParserSpec
from reorderlab.api import Experiment, GivenAnnotation
from reorderlab.base.digests import sha256
from reorderlab.base.downloads import open_wheel
from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines
from reorderlab.base.folders import incomplete_folders, list_contents
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.jobs.launcher import workflow_folder
from reorderlab.neural.settings import Network
from support.experiments import pending_jobs, reorderlab
from support.remaking import files_not_remade
from support.tiny_experiment import SYSTEMS, result_digests, write_tiny_experiment

tiny = pytest.mark.xdist_group("tiny")

TABLE, LANGUAGE_MODEL = "tables/phrases.bin", "language_model/model.bin"
WEIGHTS, COUNTS = "systems/heads/weights.1.json", "models/head-modifier/classifier/counts.json"


@pytest.fixture
def copy(undisturbed, tmp_path):
    return shutil.copytree(undisturbed, tmp_path / "copy")


def translate(folder):
    given = GivenAnnotation(conllu=folder / "test.conllu")
    return Experiment(folder).translate("heads", stored_lines(folder / "test.en"), given=given)


@pytest.mark.xdist_group("experiment")
def test_a_run_asks_for_every_file_that_the_systems_need(finished):
    assert files_not_remade(finished.folder) == []


@tiny
@pytest.mark.parametrize("name", [TABLE, LANGUAGE_MODEL, WEIGHTS, COUNTS])
def test_a_damaged_file_is_to_be_deleted_and_a_missing_one_made_again(copy, name):
    (path := copy / "results" / name).write_bytes(path.read_bytes()[:20])
    with pytest.raises(UserError, match=r"[Dd]elete it"):
        translate(copy)
    path.unlink()
    with pytest.raises(UserError, match=r"Run the workflow|Run `reorderlab run"):
        translate(copy)


@tiny
def test_a_plain_run_makes_a_deleted_table_again(copy):
    (copy / "results" / TABLE).unlink()
    assert pending_jobs(copy)["extract_phrases"] == 1


@tiny
def test_one_run_restores_deleted_files_and_a_system_that_was_put_back(undisturbed, copy):
    write_tiny_experiment(copy, systems={"plain": SYSTEMS["plain"]}, language_model={"order": 3})
    reorderlab("run", copy, f"results/{LANGUAGE_MODEL}")
    with pytest.raises(UserError, match="Run the workflow with `heads` in the config"):
        translate(copy)
    write_tiny_experiment(copy)
    for name in (TABLE, WEIGHTS, COUNTS):
        (copy / "results" / name).unlink()
    # These are also the remedies for too little memory, and for a slow file system.
    memory = ["--profile", "workstation", "--set-resources", "tune:mem_mb=3000"]
    reorderlab("run", copy, *memory, "--latency-wait", 90)
    assert translate(copy) == list(stored_lines(copy / "results/translations/heads/new.1.txt"))
    assert result_digests(copy) == result_digests(undisturbed)
    assert pending_jobs(copy) == {}


@tiny
def test_results_of_other_code_can_be_kept(copy):
    for path in (copy / ".snakemake/metadata").rglob("*"):
        if path.is_file() and (code := re.search(r'code\\*": \\*"(\w+)', path.read_text())):
            path.write_text(path.read_text().replace(code[1], "earlier"))
    plan = reorderlab("run", copy, "--dry-run")
    assert "Params have changed" in plan.stdout + plan.stderr
    assert pending_jobs(copy, "--rerun-triggers", "mtime") == {}


def test_our_own_parser_is_to_be_deleted_and_not_replaced(english_model, tmp_path):
    spec = ParserSpec(library="spacy", language="en", folder=Path("results/resources/parser"))
    folder = shutil.copytree(english_model, tmp_path / spec.folder)
    list_contents([folder])
    (folder / "config.cfg").write_text("[")
    with pytest.raises(UserError, match=r"parser is truncated or damaged\. Delete it"):
        spec.open(tmp_path)
    assert incomplete_folders([str(folder)]) == []
    (folder / "tagger/cfg").unlink()
    with pytest.raises(UserError, match=r"cfg is missing\. Run the workflow"):
        spec.open(tmp_path)
    assert incomplete_folders([str(folder)]) == [str(folder)]


def test_offline_a_wheel_comes_from_a_folder(tmp_path, monkeypatch):
    with ZipFile(wheel := tmp_path / "own_data-1-py3-none-any.whl", "w") as archive:
        about = "own_data-1.dist-info"
        archive.writestr(f"{about}/METADATA", "Metadata-Version: 2.1\nName: own-data\nVersion: 1\n")
        archive.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\n")
        archive.writestr("text", "here")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    with pytest.raises(UserError, match="PIP_FIND_LINKS"), open_wheel("own-data==1", sha256(wheel)):
        pass
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    with open_wheel("own-data==1", sha256(wheel)) as opened:
        assert opened.read("text") == b"here"


def all_advice():
    root = workflow_folder()
    texts = [(root / "docs/troubleshooting.md").read_text()]
    for path in (root / "src").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text()))
        texts += (n.value for n in nodes if isinstance(n, ast.Constant) and type(n.value) is str)
    return "\n".join(texts)


def test_the_keys_targets_and_extras_that_advice_names_exist():
    advice, root, schema = all_advice(), workflow_folder(), ExperimentConfig.model_json_schema()
    sections = "|".join(schema["properties"].keys() - {"systems", "models"})
    named = set(re.findall(rf"`(?:{sections}|network)\.([a-z_.]*[a-z])[`:]", advice))
    keys = {key for section in schema["$defs"].values() for key in section.get("properties", ())}
    keys |= Network.model_fields.keys()
    assert {"iterations", "piece_size", "learning_rate"} <= named
    assert {step for key in named for step in key.split(".")} - keys - {"tsv", "json"} == set()

    rules = re.findall(r"^([\w -]+):", (root / "Makefile").read_text(), re.MULTILINE)
    targets = " ".join(rules).split()
    assert {"install-neural"} <= set(re.findall(r"`make ([\w-]+)`", advice)) <= set(targets)
    project = tomllib.loads((root / "pyproject.toml").read_text())["project"]
    extras = {"zh", "ja", *re.findall(r"pip install '\.\[(\w+)\]'", advice)}
    assert extras <= project["optional-dependencies"].keys()
