"""Each step runs in a fresh virtual environment that holds only its conda environment's list.

Snakemake would lend a script the host's packages. So in a copy of the workflow, each script is
replaced by one that hands its job to the environment's own Python.
"""

import re
import shutil
import subprocess
import sys

import pytest
import yaml

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.language_model import estimate
from reorderlab.jobs.launcher import workflow_folder
from support.experiments import write_config
from support.tiny_experiment import write_tiny_experiment
from support.tiny_network import TINY_NETWORK
from support.tiny_wordnet import write_wordnet

pytestmark = pytest.mark.thorough

ROOT = workflow_folder()
HAND_OVER = """
import json, subprocess
job = {{name: dict(getattr(snakemake, name).items()) for name in ("input", "output", "wildcards")}}
job |= dict(rule=snakemake.rule, log=list(snakemake.log), threads=snakemake.threads)
job |= dict(job=snakemake.params.job, mem_mb=snakemake.resources.mem_mb)
subprocess.run([{python!r}, "-I", {replay!r}, {script!r}, json.dumps(job)], check=True)
open({done!r}, "a").write(snakemake.rule + " ")
"""
REPLAY = """
import json, runpy, sys
from types import SimpleNamespace

class Wildcards(dict):
    def __iter__(self):
        return iter(self.values())

job = SimpleNamespace(**json.loads(sys.argv[2]))
job.params, job.resources, job.wildcards = job, job, Wildcards(job.wildcards)
runpy.run_path(sys.argv[1], {"snakemake": job})
"""


def environments_of_rules():
    text = "".join(path.read_text() for path in ROOT.glob("rules/*.smk"))
    found = re.findall(r"conda:\s+(\S+).*?scripts/(\w+)\.py", text, re.DOTALL)
    return {rule: path.split('"')[1] if '"' in path else "parsing" for path, rule in found}


def make_environment(name, wheel, folder):
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    listed = yaml.safe_load((ROOT / f"envs/{name}.yaml").read_text())["dependencies"][-1]["pip"]
    pins = [f"--constraint={path}" for path in ROOT.glob("requirements*.txt")]
    for packages in ([*pins, *listed], ["--no-deps", wheel]):
        subprocess.run([folder / "bin/pip", "install", "-q", "--no-compile", *packages], check=True)
    return str(folder / "bin/python")


def given_annotation(folder):
    config = write_tiny_experiment(folder)
    write_wordnet(folder / "wordnet", [["hound", "dog"]])
    estimate([folder / "train.xx"], 2, folder / "own.arpa")
    write_lines(folder / "links", ["1-0 2-2"] * 80)
    config["corpus"]["gold"] = config["corpus"]["train"] | {"alignment": "links"}
    config["corpus"]["dev"]["roles"] = "dev.conllu"
    config["annotation"]["wordnet"] = "wordnet"
    config["language_model"] = {"arpa": "own.arpa"}
    config["evaluation"]["shards"] = 2
    write_lines(folder / "genres", ["odd", "even"] * 40)
    flat = (
        " ".join(f"(NN {w})" for w in line.split()) for line in stored_lines(folder / "train.xx")
    )
    write_lines(folder / "target.trees", (f"(NP {words})" for words in flat))
    config["corpus"]["train"]["genres"] = "genres"
    config["target_annotation"] = {"parser": "given", "trees": "target.trees"}
    config["systems"] = {
        "s2d": {"decoder": "string-to-dependency", "class_model": True, "provenance": True},
        "all": {"decoder": "chart", "reordering": ["tagging", "semantic-role", "dependency-pair"]},
        "moved": {
            "preorder": ["dependency-pair"],
            "baseline": "all",
            "tuning": {"optimizer": "pro"},
        },
        "outside": {"translations": "test.xx", "baseline": "all"},
    }
    return config, []


def raw_text(folder):
    config = write_tiny_experiment(folder)
    for part in (
        config["corpus"]["train"],
        config["corpus"]["dev"],
        config["corpus"]["tests"]["new"],
    ):
        del part["conllu"]
    config["languages"]["target"], config["corpus"]["tokenized"] = "ja", False
    config["corpus"]["truecase"] = True
    treebank = {"treebank": "train.conllu", "propbank": "train.conllu"}
    config["annotation"] = {"parser": "trained", "epochs": 1, "shards": 1, **treebank}
    config["language_model"]["extra_text"] = "dev.xx"
    config["systems"] = {
        "roles": {"reordering": ["semantic-role"], "beam": 10, "rescore": "neural"},
        "neural": {"decoder": "neural", "network": TINY_NETWORK | {"epochs": 2}},
    }
    config["target_annotation"] = {"parser": "trained", "treebank": "train.conllu", "epochs": 1}
    extras = "results/annotation/train/target/heads.txt", "results/text/dev/source.lines"
    return config, [
        *extras,
        "results/resources/en_core_web_sm",
        "results/resources/tatoeba/dev.tsv",
    ]


def test_every_step_runs_with_only_its_list(built, tmp_path):
    names, copy = environments_of_rules(), tmp_path / "workflow"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "results", "tests"))
    (copy / "replay.py").write_text(REPLAY)
    pythons = {n: make_environment(n, built["wheel"], tmp_path / n) for n in set(names.values())}
    for rule, name in names.items():
        paths = {
            "replay": copy / "replay.py",
            "script": ROOT / f"scripts/{rule}.py",
            "done": copy / "done",
        }
        script = HAND_OVER.format(python=pythons[name], **{k: str(v) for k, v in paths.items()})
        (copy / f"scripts/{rule}.py").write_text(script)

    for make in (given_annotation, raw_text):
        (folder := tmp_path / make.__name__).mkdir()
        config, targets = make(folder)
        write_config(folder, config)
        command = [sys.executable, "-m", "snakemake", "all", *targets, "-s", copy / "Snakefile"]
        subprocess.run([*command, "--cores", "2", "--keep-going"], cwd=folder, check=True)
    assert set((copy / "done").read_text().split()) == {p.stem for p in ROOT.glob("scripts/*.py")}


def test_the_stanza_environment_imports_its_steps(built, tmp_path):
    """Stanza's models come from a hub, so here its steps are only imported."""
    python = make_environment("stanza", built["wheel"], tmp_path)
    modules = "parsers.stanza_parser", "roles.labeller", "roles.labelling"
    code = "".join(f"import reorderlab.annotation.{name}\n" for name in modules)
    assert subprocess.run([python, "-I", "-c", code]).returncode == 0
