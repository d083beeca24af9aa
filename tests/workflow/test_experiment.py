"""One whole experiment on generated text, and what users do with it afterwards."""

import os
import shutil
from copy import deepcopy

import pytest

from reorderlab.base.files import read_json
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.plain_scores import checked_dev_lists
from support.whole_experiment import CONFIG

pytestmark = pytest.mark.xdist_group("experiment")

MODELLED = [
    name for name, settings in CONFIG["systems"].items() if {"reordering", "preorder"} & {*settings}
]
AFTER_TUNING = ["tune", "describe_system", "translate", "evaluate"]
TABLES = {"tabulate_systems": 1, "write_report": 1}
ANALYSES = {"link_outputs": 1, "analyse_types": 1}


def systems(count):
    return dict.fromkeys(AFTER_TUNING, count) | TABLES | ANALYSES


@pytest.fixture
def copy(finished, tmp_path):
    return shutil.copytree(finished.folder, tmp_path / "copy")


def test_the_models_learn_the_word_order(finished):
    summary = {row["system"]: row for row in read_table(finished.folder / "results/summary.tsv")}
    assert (summary["plain"]["baseline"], summary["plain"]["p_value"]) == ("", "")
    for name in MODELLED:
        shortfall = 100 - float(summary[summary[name]["baseline"]]["bleu"])
        # Tags order only adjacent words, which leaves the verb's order with the full stop open.
        # Pre-ordering cannot split an object from a place that the parser has attached to it.
        least_bleu, least_share = {"tags": (85, 0.7), "moved": (80, 0.6)}.get(name, (95, 0.8))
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
def test_the_plain_scorer_reproduces_real_n_best_entries(finished, name):
    _, lists = checked_dev_lists(finished.folder, name)
    assert sum(map(len, lists)) > 300


def test_a_second_run_does_nothing(finished):
    assert "Nothing to be done" in reorderlab("run", finished.folder).stderr


RETRAIN = {"train_classifier": 1, "fill_factors": 2, "tabulate_models": 1}
CHANGES = {
    "systems.both": ({"reordering": ["tagging", "head-modifier"]}, systems(1)),
    "systems.heads.beam": (61, systems(1)),
    "systems.tags.baseline": ("heads", TABLES),
    "systems.plain.tuning": (
        {"runs": 2},
        dict.fromkeys([*AFTER_TUNING, *TABLES, *ANALYSES], 1),
    ),
    "tuning.n_best": (31, systems(10)),
    "evaluation.samples": (500, TABLES),
    "phrases.max_length": (2, {"extract_phrases": 2, **systems(5)}),
    "language_model.order": (
        3,
        {"estimate_language_model": 1, "compile_language_model": 1, **systems(10)},
    ),
    "grammar.max_gaps": (1, {"extract_grammar": 1, **systems(5)}),
    "models.unused": ({"kind": "tagging"}, {}),
    "models.tagging": ({"kind": "tagging", "score": "both"}, {"fill_factors": 2, **systems(3)}),
    "systems.control": (
        {"reordering": ["shuffled"]},
        {"fill_factors": 2, "tabulate_models": 1, **systems(1)},
    ),
    "models.head-modifier": ({"kind": "head-modifier", "threshold": 2}, RETRAIN | systems(3)),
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
    assert pending_jobs(copy) == (expected and expected | {"record_experiment": 1})


def test_a_new_test_set_trains_nothing(copy):
    config = deepcopy(CONFIG)
    config["corpus"]["tests"]["other"] = {"source": "dev.en", "target": "dev.xx"}
    del config["systems"]["outside"]
    write_config(copy, config)
    once = "check_inputs tokenize_source collect_references encode_text parse merge_parses"
    once += " label_roles align_references preorder_text record_experiment"
    once += " parse_sentences"
    assert pending_jobs(copy) == (dict.fromkeys(once.split(), 1) | TABLES | ANALYSES) | {
        "fill_factors": 9,
        "link_outputs": 2,  # the first test set has lost a system
        "translate": 10,
        "evaluate": 10,
    }


def test_new_references_under_an_old_date_are_only_rescored(copy):
    before = (copy / "test.xx").stat()
    (copy / "test.xx").write_text((copy / "test.xx").read_text().replace("o", "a"))
    os.utime(copy / "test.xx", ns=(before.st_atime_ns, before.st_mtime_ns))
    jobs = pending_jobs(copy)
    assert (jobs["collect_references"], jobs["evaluate"]) == (1, 11)
    # Only the oracle translates with the references. Outside output is read beside them.
    assert (jobs["translate"], jobs["import_translations"], jobs["link_outputs"]) == (1, 2, 1)
    assert not {"tune", "train_classifier", "align"} & jobs.keys()


def test_other_threads_and_another_processor_give_the_same_bytes(finished, copy, monkeypatch):
    monkeypatch.setenv("OPENBLAS_CORETYPE", "Nehalem")
    weights, translations = (
        "results/systems/tags/weights.1.json",
        "results/translations/tags/new.1.txt",
    )
    (copy / weights).unlink()
    threads = ["--cores", 3, "--set-threads", "tune=3", "translate=3"]
    reorderlab("run", copy, translations, *threads, "--forcerun", weights)
    for name in (weights, translations):
        assert (copy / name).read_bytes() == (finished.folder / name).read_bytes()


@pytest.mark.parametrize("name", ["heads", "chart-all", "moved"])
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


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["translate", "head"], "no tuned system `head`. Did you mean `heads`?"),
        (["translate", "plain", "--run", 2], "There is no run 2"),
        (["export", "heads", "/nowhere"], "Moses does not have the model `head-modifier`"),
        (["export", "plain", "/"], "not an empty folder"),
        (["translate", "oracle"], "is an oracle"),
        (["preorder", "plain"], "has no model"),
        (["rerank", "plain"], "has no model"),
        (["init"], "exists already"),
    ],
)
def test_a_mistake_gets_one_line(finished, arguments, message):
    result = reorderlab(arguments[0], finished.folder, *arguments[1:], succeeds=False)
    assert message in result.stderr
    assert result.stderr.count("\n") == 1
