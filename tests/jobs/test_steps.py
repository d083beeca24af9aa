import json
from pathlib import Path
from types import SimpleNamespace

from reorderlab.config.experiment import ExperimentConfig
from reorderlab.jobs.fingerprints import step_parameter
from reorderlab.jobs.launcher import workflow_folder
from reorderlab.jobs.plan import Plan
from reorderlab.jobs.steps.text import TokenizeSource


def test_a_step_follows_its_own_files_alone_and_survives_its_parameter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # A file of the user's counts even where the workflow keeps its own.
    source, target = Path("results/mine.en"), Path("mine.de")
    source.parent.mkdir()
    corpus = {"tests": {"t": {"source": source, "target": target}}}
    languages, systems = {"source": "en", "target": "de"}, {"s": {"translations": "out"}}
    plan = Plan(ExperimentConfig(languages=languages, corpus=corpus, systems=systems))
    step = TokenizeSource.of(plan, SimpleNamespace(held_out="test-t"))

    def parameter(source_text, target_text):
        source.write_text(source_text)
        target.write_text(target_text)
        script = workflow_folder() / "scripts/tokenize_source.py"
        return step_parameter(step, script, plan.user_files)

    first = parameter("a", "b")
    assert first == parameter("a", "changed") != parameter("changed", "b")
    assert TokenizeSource.model_validate(json.loads(first)["step"]) == step
