"""One whole experiment on generated text, and what users do with it afterwards."""

import os
import shutil
from copy import deepcopy
from types import SimpleNamespace

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.decoding.features import read_weights
from reorderlab.decoding.manifest import Manifest
from reorderlab.decoding.scorer import Scorer
from reorderlab.decoding.system import read_inputs
from reorderlab.derivation import Derivation
from reorderlab.factors.storage import read_factors
from reorderlab.files import read_json
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.generated_corpus import SETTINGS, generated_experiment

pytestmark = pytest.mark.xdist_group("experiment")

SEARCH = {"distortion_limit": None, "beam": 60}
CHART = {"decoder": "chart", "beam": 40}
MODELS = [
    "head-modifier",
    "tagging",
    "constituent",
    "syntax-match",
    "semantic-role",
    "dependency-pair",
    "word-pair",
    "two-neighbor",
]
CONFIG = {
    **SETTINGS,
    "models": {"shuffled": {"kind": "tagging", "shuffle": 1}},
    "systems": {
        "plain": SEARCH,
        "heads": {**SEARCH, "reordering": ["head-modifier"], "baseline": "plain"},
        "tags": {**SEARCH, "reordering": ["tagging"], "baseline": "plain"},
        "phrase-all": {**SEARCH, "reordering": MODELS, "baseline": "plain"},
        "chart": CHART,
        "trees": {**CHART, "reordering": ["constituent", "semantic-role"], "baseline": "chart"},
        "pairs": {
            **CHART,
            "reordering": ["dependency-pair"],
            "baseline": "chart",
            "tuning": {"optimizer": "pro", "objective": "bleu-ter"},
        },
        "chart-all": {**CHART, "reordering": MODELS, "baseline": "chart"},
    },
}
MODELLED = [name for name, system in CONFIG["systems"].items() if "baseline" in system]
AFTER_TUNING = ["tune", "describe_system", "translate", "evaluate"]


def systems(count):
    return {**dict.fromkeys(AFTER_TUNING, count), "tabulate_systems": 1}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my expérience")
    generated_experiment(folder)
    for name in ("test.en", "test.xx"):
        (folder / name).write_text("\n" + (folder / name).read_text())
    write_config(folder, CONFIG)
    return SimpleNamespace(folder=folder, output=reorderlab("run", folder, "--cores", 2))


@pytest.fixture
def copy(finished, tmp_path):
    return shutil.copytree(finished.folder, tmp_path / "copy")


def test_the_models_learn_the_word_order(finished):
    summary = {row["system"]: row for row in read_table(finished.folder / "results/summary.tsv")}
    assert (summary["plain"]["baseline"], summary["plain"]["p_value"]) == ("", "")
    for name in MODELLED:
        shortfall = 100 - float(summary[summary[name]["baseline"]]["bleu"])
        # Tags order only adjacent words, which leaves the verb's order with the full stop open.
        least_bleu, least_share = (85, 0.7) if name == "tags" else (95, 0.8)
        assert float(summary[name]["bleu"]) > least_bleu
        assert float(summary[name]["bleu_delta"]) > least_share * shortfall
        assert float(summary[name]["p_value"]) < 0.01
        assert f"{float(summary[name]['bleu_delta']):+.2f}" in finished.output.stdout
    for row in read_table(finished.folder / "results/models.tsv"):
        # Equal where a part has one class only, as the dependents of one head have here.
        assert float(row["accuracy"]) >= max(80, float(row["majority"]))


def test_the_tables_start_with_the_promised_columns(finished):
    for name, columns in {
        "scores": "system test run bleu ter chrf nist ribes",
        "summary": "system test baseline bleu bleu_delta p_value",
        "models": "model part examples accuracy majority",
    }.items():
        assert " ".join(read_table(finished.folder / f"results/{name}.tsv")[0]).startswith(columns)


@pytest.mark.parametrize("name", ["phrase-all", "chart-all"])
def test_the_plain_scorer_reproduces_real_n_best_entries(finished, name, monkeypatch):
    monkeypatch.chdir(finished.folder)
    manifest = Manifest.find(finished.folder, name)
    system, results = manifest.system, finished.folder / "results"
    files = [results / f"models/{model}/factors/dev.jsonl" for model, _ in system.models]
    inputs = read_inputs(results / "text/dev/source.txt", files)
    weights = read_weights(manifest.weights_of(1), system.stored_features(files))
    tables = _core.RuleTable(system.table), _core.LanguageModel(system.language_model)
    scorer = Scorer(*tables, system.search)
    lists = system.open_decoder().decode(inputs, weights, n_best=10)
    assert sum(map(len, lists)) > 300
    for (words, _), own, *factors in zip(inputs, lists, *map(read_factors, files), strict=True):
        for entry in own:
            expected = scorer.features(words, Derivation.of_translation(entry), factors)
            assert entry.features == pytest.approx(expected, abs=1e-3)
            assert entry.score == pytest.approx(np.dot(expected, weights), abs=1e-3)


def test_a_second_run_does_nothing(finished):
    assert "Nothing to be done" in reorderlab("run", finished.folder).stderr


RETRAIN = {"train_classifier": 1, "fill_factors": 2, "tabulate_models": 1}
CHANGES = {
    "systems.both": ({"reordering": ["tagging", "head-modifier"]}, systems(1)),
    "systems.heads.beam": (61, systems(1)),
    "systems.tags.baseline": ("heads", {"tabulate_systems": 1}),
    "systems.plain.tuning": ({"runs": 2}, systems(1)),
    "tuning.n_best": (31, systems(8)),
    "evaluation.samples": (500, {"tabulate_systems": 1}),
    "phrases.max_length": (2, {"extract_phrases": 1, **systems(4)}),
    "language_model.order": (
        3,
        {"estimate_language_model": 1, "compile_language_model": 1, **systems(8)},
    ),
    "grammar.max_gaps": (1, {"extract_grammar": 1, **systems(4)}),
    "models": ({"unused": {"kind": "tagging"}}, {}),
    "models.tagging": ({"kind": "tagging", "score": "both"}, {"fill_factors": 2, **systems(3)}),
    "systems.control": (
        {"reordering": ["shuffled"]},
        {"fill_factors": 2, "tabulate_models": 1, **systems(1)},
    ),
    "models.head-modifier": ({"kind": "head-modifier", "threshold": 2}, RETRAIN | systems(3)),
    "corpus.tests.other": (
        {"source": "dev.en", "target": "dev.xx"},
        dict.fromkeys(["check_inputs", "tokenize_source", "collect_references", "encode_text"], 1)
        | {"parse": 1, "merge_parses": 1, "label_roles": 1, "fill_factors": 8}
        | {"translate": 8, "evaluate": 8, "tabulate_systems": 1},
    ),
}


@pytest.mark.parametrize("key", CHANGES)
def test_a_change_reruns_exactly_what_depends_on_it(copy, key):
    value, expected = CHANGES[key]
    section = config = deepcopy(CONFIG)
    *path, last = key.split(".")
    for step in path:
        section = section.setdefault(step, {})
    section[last] = value
    write_config(copy, config)
    assert pending_jobs(copy) == expected


def test_new_references_under_an_old_date_are_only_rescored(copy):
    before = (copy / "test.xx").stat()
    (copy / "test.xx").write_text((copy / "test.xx").read_text().replace("o", "a"))
    os.utime(copy / "test.xx", ns=(before.st_atime_ns, before.st_mtime_ns))
    expected = {"check_inputs": 1, "collect_references": 1, "evaluate": 8, "tabulate_systems": 1}
    assert pending_jobs(copy) == expected


def test_other_threads_give_the_same_bytes(finished, copy):
    weights, translations = (
        "results/systems/tags/weights.1.json",
        "results/translations/tags/new.1.txt",
    )
    (copy / weights).unlink()
    reorderlab(
        "run", copy, "--cores", 3, "--set-threads", "tune=3", "translate=3", "--forcerun", weights
    )
    for name in (weights, translations, "results/summary.tsv"):
        assert (copy / name).read_bytes() == (finished.folder / name).read_bytes()


@pytest.mark.parametrize("name", ["heads", "chart-all"])
def test_translate_repeats_the_workflow_without_the_config(copy, name):
    (copy / "config.yaml").unlink()
    text = "\ufeff" + (copy / "test.en").read_text().replace("\n", "\r\n")
    output = reorderlab("translate", copy, name, "--threads", 2, text=text).stdout
    assert output == (copy / f"results/translations/{name}/new.1.txt").read_text()
    assert output.startswith("\n")


@pytest.mark.parametrize("name", ["phrase-all", "trees"])
def test_translate_copies_unknown_words_and_takes_long_lines(finished, name):
    awkward = ["|||", "a|b", "<s>", "<unk>", "[]", "[x]", "&amp;", "é"]
    text = " ".join(awkward) + "\n" + "The dog saw the king . " * 50
    result = reorderlab("translate", finished.folder, name, "--scores", text=text)
    (first, score), (second, _) = (line.split("\t") for line in result.stdout.splitlines())
    assert sorted(first.split()) == sorted(awkward)
    assert float(score) < -600
    assert second.split().count("godo") == 50
    assert "overlong" in result.stderr


def test_export_writes_a_baseline_for_moses(finished, tmp_path):
    reorderlab("export", finished.folder, "plain", tmp_path / "out")
    weights = read_json(finished.folder / "results/systems/plain/weights.1.json")
    ini = (tmp_path / "out/moses.ini").read_text()
    assert f"LM0= {weights['language-model']}" in ini
    assert f"path={tmp_path / 'out/phrase-table'}" in ini
    assert "[distortion-limit]\n-1" in ini
    assert "dog ||| godo ||| " in (tmp_path / "out/phrase-table").read_text()
    assert (tmp_path / "out/lm.arpa").read_text().startswith("\\data\\")

    reorderlab("export", finished.folder, "chart", tmp_path / "chart")
    assert "[search-algorithm]\n3" in (tmp_path / "chart/moses.ini").read_text()
    assert "[X][X] dog [X] ||| " in (tmp_path / "chart/rule-table").read_text()


def test_the_count_of_covered_pairs_is_not_tuned(finished):
    weights = read_json(finished.folder / "results/systems/pairs/weights.1.json")
    assert weights["dependency-pair:coherence"] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["translate", "head"], "no tuned system `head`. Did you mean `heads`?"),
        (["translate", "plain", "--run", 2], "There is no run 2"),
        (["export", "heads", "/nowhere"], "Moses does not have the model `head-modifier`"),
        (["export", "plain", "/"], "not an empty folder"),
        (["init"], "exists already"),
    ],
)
def test_a_mistake_gets_one_line(finished, arguments, message):
    result = reorderlab(arguments[0], finished.folder, *arguments[1:], succeeds=False)
    assert message in result.stderr
    assert result.stderr.count("\n") == 1
