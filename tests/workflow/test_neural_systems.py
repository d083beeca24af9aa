"""Tiny networks on the generated corpus: a neural system, rescoring, and the neural order model."""

import shutil
from functools import partial

import numpy as np
import pytest

from reorderlab.api import Experiment, GivenAnnotation
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, stored_lines
from reorderlab.systems.explanation.comparison import compare
from reorderlab.systems.interface import open_system
from reorderlab.systems.moses_export import export_system
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.remaking import files_not_remade
from support.tiny_experiment import write_tiny_experiment
from support.tiny_network import TINY_NETWORK

pytest.importorskip("torch")
pytestmark = pytest.mark.xdist_group("neural")

NEURAL = {"decoder": "neural", "network": TINY_NETWORK, "preorder": ["order"]}
SYSTEMS = {
    "transformer": NEURAL,
    "hybrid": {
        "reordering": ["order"],
        "beam": 10,
        "rescore": ["transformer"],
        "rescoring": {"n_best": 10, "proposals": 2, "mbr": 4},
        "baseline": "transformer",
    },
}


@pytest.fixture(scope="module")
def experiment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("neural")
    size = {"depth": 1, "width": 16, "epochs": 15}
    models = {"order": {"kind": "neural-order", "encoder": None, **size}}
    sizes = {"train": 400, "dev": 15, "test": 20}
    config = write_tiny_experiment(folder, sizes, systems=SYSTEMS, models=models)
    reorderlab("run", folder, "--cores", 1)
    return folder, config


def new_text(folder):
    return list(stored_lines(folder / "test.en")), GivenAnnotation(conllu=folder / "test.conllu")


def test_all_three_learn_the_language(experiment):
    results = experiment[0] / "results"
    assert all(float(row["bleu"]) > 70 for row in read_table(results / "summary.tsv"))
    (order,) = (row for row in read_table(results / "models.tsv") if row["part"] == "order")
    assert float(order["accuracy"]) > max(90, float(order["majority"]))
    analysed = {row["system"] for row in read_table(results / "analysis/accuracy.tsv")}
    assert analysed >= SYSTEMS.keys()


@pytest.mark.parametrize("system", SYSTEMS)
def test_new_text_is_translated_as_in_the_workflow(experiment, system):
    folder, _ = experiment
    lines, given = new_text(folder)
    translated = Experiment(folder).translate(system, lines, threads=2, given=given)
    assert translated == list(stored_lines(folder / f"results/translations/{system}/new.1.txt"))


def test_the_terms_of_a_rescored_translation_add_up(experiment):
    folder, _ = experiment
    systems = open_system(folder, "hybrid"), open_system(folder, "transformer")
    for hybrid, neural, _ in compare(*systems, *new_text(folder)):
        assert sum(term.score for term in hybrid.terms) == pytest.approx(hybrid.score, abs=1e-3)
        assert "transformer:log-probability" in {term.model for term in hybrid.terms}
        assert [term.score for term in neural.terms] == [neural.score]


def test_the_networks_own_translations_are_among_the_candidates(experiment):
    folder, _ = experiment
    lines, given = new_text(folder)
    weights = read_json(folder / "results/systems/hybrid/rescoring.1.json")["weights"]
    transformer = open_system(folder, "transformer")
    transformer.network = partial(transformer.network, quantized=True)
    own = transformer.n_best(lines, 2, given=given)
    lists = open_system(folder, "hybrid").n_best(lines, 99, given=given)
    for proposed, candidates in zip(own, lists, strict=True):
        marked = {c.text for c in candidates if c.features["transformer:proposed"]}
        assert marked == {candidate.text for candidate in proposed}
        for _, score, features in candidates:
            assert score == pytest.approx(np.dot([*features.values()], [*weights.values()]))


def test_a_users_model_needs_no_training_text_and_can_rescore_another(experiment, tmp_path):
    folder, config = experiment
    (trained,) = folder.glob("results/networks/*/model.1")
    shutil.copytree(trained, tmp_path / "own")
    for part, name in (("dev", "dev"), ("test-new", "test")):
        shutil.copy(folder / f"results/preordered/order/{part}/source.txt", tmp_path / f"{name}.en")
        shutil.copy(folder / f"{name}.xx", tmp_path)
    own = {"decoder": "neural", "model": "own"}
    corpus = {
        "dev": {"source": "dev.en", "target": "dev.xx"},
        "tests": {"new": {"source": "test.en", "target": "test.xx"}},
        "tokenized": True,
    }
    systems = {"own": own, "both": own | {"rescore": "own"}}
    write_config(tmp_path, {"languages": config["languages"], "corpus": corpus, "systems": systems})
    wanted = ["translations/own/new.1.txt", "systems/both/system.json"]
    reorderlab("run", tmp_path, "--cores", 2, "--", *(f"results/{path}" for path in wanted))
    expected = (folder / "results/translations/transformer/new.1.txt").read_text()
    assert (tmp_path / "results" / wanted[0]).read_text() == expected
    first, *_ = stored_lines(tmp_path / "test.en")
    output = reorderlab("translate", tmp_path, "both", text=f"\n{first}\n").stdout
    assert output.splitlines() == ["", expected.splitlines()[0]]


def test_moses_gets_neither(experiment, tmp_path):
    with pytest.raises(UserError, match="`transformer` is a neural system"):
        export_system(experiment[0], "transformer", tmp_path / "out")


def test_a_new_name_and_a_new_choice_retrain_and_rescore_nothing(experiment):
    folder, config = experiment
    hybrid = SYSTEMS["hybrid"] | {"rescoring": SYSTEMS["hybrid"]["rescoring"] | {"mbr": None}}
    write_config(folder, config | {"systems": SYSTEMS | {"twin": NEURAL, "hybrid": hybrid}})
    jobs = pending_jobs(folder)
    write_config(folder, config)
    assert jobs["tune_rescoring"] == jobs["translate_neural"] == 1
    assert not {"train_network", "score_candidates", "tune"} & jobs.keys()


def test_a_run_asks_for_every_file_that_the_systems_need(experiment):
    assert files_not_remade(experiment[0]) == []
