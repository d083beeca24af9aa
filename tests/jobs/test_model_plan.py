import pytest

from reorderlab.config.experiment import ExperimentConfig
from reorderlab.jobs.model_plan import ModelPlan

NEURAL = {"kind": "tagging", "classifier": "neural"}
MODELS = {
    "soft": {"kind": "tagging", "score": "marginals"},
    "neural": NEURAL,
    "control": {**NEURAL, "shuffle": 1},
    "deep": {**NEURAL, "depth": 3},
    "deep-oracle": {**NEURAL, "depth": 3, "oracle": True},
}


@pytest.mark.parametrize(
    ("name", "labels", "classifier"),
    [
        ("soft", "tagging", "tagging"),
        ("control", "neural", "neural"),
        ("deep", "neural", "deep"),
        ("deep-oracle", "neural", "deep"),
    ],
)
def test_a_stage_is_run_once_for_all_models_that_it_cannot_tell_apart(name, labels, classifier):
    text = {"source": "a", "target": "b"}
    config = ExperimentConfig(
        languages={"source": "en", "target": "de"},
        corpus={"train": text, "dev": text, "tests": {"test": text}},
        models=MODELS,
        systems={"only": {"reordering": [name]}},
    )
    owners = (ModelPlan(config).file_of(name, "f", s).parent.name for s in ("labels", "training"))
    assert list(owners) == [labels, classifier]
