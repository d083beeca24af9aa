"""The guide "Add a reordering model", followed as it is written."""

import re
import subprocess
import sys

import pytest
import yaml

from reorderlab.jobs.launcher import workflow_folder
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.generated_corpus import generated_experiment

GUIDE = (workflow_folder() / "docs/add-a-model.md").read_text()
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)```", GUIDE, re.DOTALL))


@pytest.fixture
def installed(tmp_path, monkeypatch):
    package, site = tmp_path / "package", tmp_path / "site"
    package.mkdir()
    (package / "relation_order.py").write_text(BLOCKS["python"])
    (package / "pyproject.toml").write_text(BLOCKS["toml"])
    options = ["--quiet", "--no-index", "--no-build-isolation", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, package], check=True)
    monkeypatch.setenv("PYTHONPATH", str(site))
    return site / "relation_order.py"


def test_the_guides_model_learns_the_order_in_both_decoders(installed, tmp_path):
    assert len(BLOCKS["python"].splitlines()) <= 60
    write_config(tmp_path, generated_experiment(tmp_path) | yaml.safe_load(BLOCKS["yaml"]))
    reorderlab("run", tmp_path)

    summary = {row["system"]: row for row in read_table(tmp_path / "results/summary.tsv")}
    for name in ("phrase+mine", "chart+mine"):
        assert float(summary[name]["bleu"]) > 95
        assert float(summary[name]["bleu_delta"]) > 0
    models = read_table(tmp_path / "results/models.tsv")
    assert [row["model"] for row in models] == ["relation-order", "smoother"]

    installed.write_text(installed.read_text().replace("0.3", "0.4"))
    assert pending_jobs(tmp_path)["tune"] == 2

    installed.write_text(installed.read_text().replace("def load", "def open"))
    assert "must define load" in reorderlab("run", tmp_path, succeeds=False).stderr
