"""A string-to-dependency system with all its parts, from the workflow to the commands."""

import shutil

import pytest

from reorderlab.annotation.formats.conllu import read_blocks
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.features import write_weights
from reorderlab.models.factors.storage import read_features
from reorderlab.systems.manifest import Manifest
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.generated_treebank import write_treebank
from support.plain_scores import checked_dev_lists
from support.remaking import files_not_remade
from support.tiny_experiment import (
    add_target_trees_and_genres,
    heads_of,
    verb_last,
    write_tiny_experiment,
)

pytestmark = pytest.mark.xdist_group("string-to-dependency")

AUXILIARY = {"class_model": True, "provenance": True, "beam": 10}
SYSTEMS = {
    "phrase": AUXILIARY,
    "s2d": {
        **AUXILIARY,
        "decoder": "string-to-dependency",
        "reordering": ["dependency-pair"],
        "baseline": "phrase",
    },
}


@pytest.fixture(scope="module")
def experiment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("s2d")
    config = write_tiny_experiment(folder, systems=SYSTEMS, class_model={"classes": 5, "order": 3})
    second = write_treebank(folder / "second.conllu", 10, seed=9)
    write_lines(folder / "second.en", (" ".join(sentence.forms) for sentence in second))
    write_lines(folder / "second.xx", (verb_last(sentence.forms) for sentence in second))
    add_target_trees_and_genres(folder, config)
    config["corpus"]["second_dev"] = {
        "source": "second.en",
        "target": "second.xx",
        "conllu": "second.conllu",
    }
    write_config(folder, config)
    reorderlab("run", folder, "--cores", 2)
    return folder, config


def command(folder, name, *arguments, **options):
    given = ["--conllu", folder / "test.conllu"]
    text = (folder / "test.en").read_text()
    return reorderlab(name, folder, *arguments, *given, text=text, **options)


@pytest.mark.parametrize("name", SYSTEMS)
def test_each_feature_of_real_lists_is_the_plain_scorers(experiment, name):
    features, lists = checked_dev_lists(experiment[0], name)
    assert {"provenance:long-direct", "class-model"} < {feature.name for feature in features}
    assert sum(map(len, lists)) > 2 * len(lists)


def test_translate_writes_the_trees_of_the_workflows_translations(experiment, tmp_path):
    folder, _ = experiment
    output = command(folder, "translate", "s2d", "--dependencies").stdout
    (tmp_path / "trees").write_text(output)
    blocks = list(read_blocks(tmp_path / "trees"))
    translations = list(stored_lines(folder / "results/translations/s2d/new.1.txt"))
    assert [" ".join(block.forms) for block in blocks] == translations
    assert [block.comments["text"] for block in blocks] == translations
    assert all([word.head for word in block.words()].count(None) == 1 for block in blocks)


def test_the_dependency_model_prefers_the_training_texts_trees(experiment, tmp_path):
    # This text is too easy for tuning to need the model, so it is given its starting weights.
    shutil.copytree(experiment[0], folder := tmp_path / "copy")
    system = Manifest.find(folder, "s2d").system
    files = (folder / f"results/models/{model}/factors/dev.jsonl" for model, _ in system.models)
    features = system.features(map(read_features, files), folder)
    write_weights(
        folder / "results/systems/s2d/weights.1.json", features, [f.weight for f in features]
    )
    output = command(folder, "translate", "s2d", "--dependencies").stdout
    (tmp_path / "trees").write_text(output)
    heads = [[int(row[6]) for row in block.rows] for block in read_blocks(tmp_path / "trees")]
    assert sum(tree == heads_of(tree) for tree in heads) > len(heads) / 2


def test_explain_shows_the_new_features(experiment):
    shown = command(experiment[0], "explain", "s2d").stdout
    assert all(name in shown for name in ("dependency-model", "class-model", "dependency-pair"))


def test_commands_refuse_what_a_system_cannot_do(experiment, tmp_path):
    folder, _ = experiment
    refused = command(folder, "translate", "phrase", "--dependencies", succeeds=False)
    assert "`phrase` builds no trees" in refused.stderr
    refused = reorderlab("export", folder, "phrase", tmp_path / "out", succeeds=False)
    assert "Moses does not have our class model" in refused.stderr


def test_the_history_has_the_second_dev_set(experiment):
    history = read_table(experiment[0] / "results/systems/s2d/tuning.1.tsv")
    assert all(0 < float(row["second_objective"]) <= 100 for row in history)


def test_new_genres_retrain_only_what_reads_them(experiment):
    folder, config = experiment
    (folder / "other").write_text((folder / "genres").read_text().replace("long", "news"))
    corpus = config["corpus"] | {"train": config["corpus"]["train"] | {"genres": "other"}}
    write_config(folder, config | {"corpus": corpus})
    jobs = pending_jobs(folder)
    write_config(folder, config)
    assert jobs["train_provenance"] == 1 and jobs["tune"] == 2
    assert not {"tokenize_training", "align", "extract_dependency_grammar"} & jobs.keys()


def test_a_run_asks_for_every_file_that_the_systems_need(experiment):
    assert files_not_remade(experiment[0]) == []
