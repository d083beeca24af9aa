"""Starting an experiment, and the routes that the generated one does not take."""

import gzip
import re
import subprocess
import sys

import pytest
import yaml

from reorderlab.base.files import write_lines
from reorderlab.decoding.language_model import estimate
from reorderlab.jobs.launcher import workflow_folder
from support.experiments import pending_jobs, read_table, reorderlab, write_config

ROOT = workflow_folder()


@pytest.fixture
def config(tmp_path):
    write_lines(tmp_path / "a b.en", ["A cat .", "", "a dog ."])
    write_lines(tmp_path / "a.fr", ["chat un .", "rien", "chien un ."])
    part = {"source": "a b.en", "target": "a.fr"}
    return {
        "languages": {"source": "en", "target": "fr"},
        "alignment": {"aligner": "statistical"},
        "corpus": {
            "train": dict(part),
            "dev": dict(part),
            "tests": {"t": dict(part)},
            "tokenized": True,
        },
        "systems": {"mine": {"reordering": ["lexicalized"]}},
        "tuning": {"runs": 1, "iterations": 2},
    }


def test_init_then_run_names_the_first_missing_file(tmp_path):
    assert "reorderlab init" in reorderlab("run", tmp_path / "new", succeeds=False).stderr
    reorderlab("init", tmp_path / "new")
    result = reorderlab("run", tmp_path / "new", succeeds=False)
    assert "`corpus.train.source`: train.en does not exist" in result.stderr


def test_a_lock_that_a_kill_left_comes_with_its_command(tmp_path, config):
    write_config(tmp_path, config)
    write_lines(tmp_path / ".snakemake/locks/0.output.lock", ["results/summary.tsv"])
    assert (
        f"reorderlab run {tmp_path} --unlock" in reorderlab("run", tmp_path, succeeds=False).stderr
    )
    reorderlab("run", tmp_path, "--unlock")
    assert not any((tmp_path / ".snakemake/locks").glob("*"))


def test_braces_in_a_path_are_refused(tmp_path, config):
    config["corpus"]["dev"]["source"] = "{dev}.en"
    write_config(tmp_path, config)
    assert (
        "`corpus.dev.source`: Snakemake reads the braces"
        in reorderlab("run", tmp_path, succeeds=False).stderr
    )


def test_a_broken_file_stops_the_run_before_any_step(tmp_path, config):
    write_lines(tmp_path / "short.fr", ["un"])
    config["corpus"]["tests"]["t"]["target"] = "short.fr"
    write_config(tmp_path, config)
    result = reorderlab("run", tmp_path, succeeds=False)
    assert "Error: a b.en has 3 lines, but short.fr has 1" in result.stderr
    assert not (tmp_path / "results/text/train/source.tokens").exists()


def test_a_given_config_replaces_the_folders_own(tmp_path, config):
    (tmp_path / "other.yaml").write_text(yaml.safe_dump(config))
    (tmp_path / "config.yaml").write_text((ROOT / "config.yaml").read_text())
    jobs = pending_jobs(tmp_path, "--configfile", tmp_path / "other.yaml")
    assert jobs["tune"] == 1
    assert not {"train_classifier", "fetch_example_corpus"} & jobs.keys()


def test_a_users_links_and_language_model_are_used(tmp_path, config):
    (tmp_path / "links").write_bytes(gzip.compress(b"0-1 1-0 2-2\r\n\r\n0-1 1-0 2-2"))
    estimate([tmp_path / "a.fr"], 3, tmp_path / "mine.arpa")
    config["corpus"]["train"]["alignment"] = "links"
    write_config(tmp_path, config | {"language_model": {"arpa": "mine.arpa"}})
    assert not {"align", "estimate_language_model"} & pending_jobs(tmp_path).keys()
    reorderlab("run", tmp_path)
    assert (
        tmp_path / "results/translations/mine/t.1.txt"
    ).read_text() == "chat un .\n\nchien un .\n"
    assert read_table(tmp_path / "results/models.tsv") == []


def test_extra_text_reaches_the_language_model(tmp_path, config):
    (tmp_path / "more").write_bytes("Éléphant!\n".encode("cp1252"))
    config["corpus"]["tokenized"] = False
    write_config(
        tmp_path, config | {"language_model": {"extra_text": "more", "encoding": "cp1252"}}
    )
    reorderlab("run", tmp_path, "results/language_model/model.arpa")
    arpa = (tmp_path / "results/language_model/model.arpa").read_text()
    assert "<s> éléphant ! </s>" in arpa and "chien un" in arpa


def test_snakemake_sees_every_rules_directives(tmp_path, config):
    # Some rules are defined only with these settings, and some only without.
    others = {"evaluation": {"shards": 2}, "language_model": {"arpa": "given.arpa"}}
    others |= {"annotation": {"parser": "given"}}
    others |= {"target_annotation": {"parser": "given", "conllu": "given.conllu"}}
    listing = """
for found in workflow.rules:
    given = found.log, found.benchmark, found.conda_env, {"mem_mb", "runtime"} <= {*found.resources}
    print("RULE", Path(str(found.script)).stem, all(given) or found.name == "all")
"""
    (tmp_path / "Snakefile").write_text(f"include: {str(ROOT / 'Snakefile')!r}\n{listing}")
    command = [sys.executable, "-m", "snakemake", "--list-target-rules"]
    found = set()
    for settings in ({}, others):
        write_config(tmp_path, config | settings)
        output = subprocess.check_output(command, cwd=tmp_path, text=True)
        found |= set(re.findall(r"^RULE (\w+) (\w+)$", output, re.MULTILINE))
    scripts = ["None", *(path.stem for path in ROOT.glob("scripts/*.py"))]
    assert found == {(script, "True") for script in scripts}


def test_the_environments_pins_are_the_projects():
    pins = {
        line for file in ROOT.glob("requirements*.txt") for line in file.read_text().splitlines()
    }
    for path in ROOT.glob("envs/*.yaml"):
        assert set(yaml.safe_load(path.read_text())["dependencies"][-1]["pip"]) <= pins


def test_an_environment_that_segments_japanese_has_all_of_that_extra():
    lists = [path.read_text() for path in ROOT.glob("envs/*.yaml")]
    segmenting = [text for text in lists if "fugashi" in text]
    assert segmenting
    for name in ("unidic-lite", "mecab-python3", "ipadic"):
        assert all(name in text for text in segmenting)


def test_no_module_of_the_library_imports_snakemake():
    code = """if True:
        import importlib, pkgutil, sys, reorderlab
        networks = ("reorderlab.neural.", "reorderlab.models.neural.network")
        for module in pkgutil.walk_packages(reorderlab.__path__, "reorderlab."):
            if "stanza" not in module.name and not module.name.startswith(networks):
                importlib.import_module(module.name)
        print(*sys.modules)
    """
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert sum(name.startswith("reorderlab.") for name in modules) > 150
    assert "snakemake" not in modules
    assert not {"torch", "transformers", "sentencepiece"} & set(modules), "they are an extra"
