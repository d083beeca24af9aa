"""Experiments that earlier versions trained still open, and translate as they did."""

from pathlib import Path

import pytest

from reorderlab.api import Experiment, GivenAnnotation
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, stored_lines, write_json
from reorderlab.config.loading import load_experiment
from reorderlab.systems.interface import open_system
from reorderlab.systems.manifest import Manifest, NeuralManifest
from reorderlab.systems.migrations import migrate
from reorderlab.systems.records import FORMAT_VERSION
from support.experiments import reorderlab

HERE = Path(__file__).parent
FIXTURES = sorted(HERE.glob("version-?"))
MORE_KINDS = HERE / "version-2-more-kinds"
SYSTEMS = [(path.parent, path.stem) for path in sorted(HERE.glob("version-*/*.scored"))]


def test_every_version_has_a_fixture():
    assert [path.name for path in FIXTURES] == [f"version-{n + 1}" for n in range(FORMAT_VERSION)]


@pytest.mark.parametrize(("folder", "system"), SYSTEMS, ids=lambda name: Path(name).name)
def test_a_stored_system_translates_the_same(folder, system):
    if system in ("transformer", "hybrid"):
        pytest.importorskip("torch")
    given, lines = GivenAnnotation(conllu=folder / "test.conllu"), stored_lines(folder / "test.en")
    texts, scores = zip(*open_system(folder, system).translate(lines, given=given), strict=True)
    assert list(texts) == list(stored_lines(folder / f"results/translations/{system}/new.1.txt"))
    before = [float(line.split("\t")[1]) for line in stored_lines(folder / f"{system}.scored")]
    assert list(scores) == pytest.approx(before, abs=1e-4)


def test_a_stored_string_to_dependency_system_builds_the_same_trees():
    given, text = ["--conllu", MORE_KINDS / "test.conllu"], (MORE_KINDS / "test.en").read_text()
    trees = reorderlab("translate", MORE_KINDS, "s2d", "--dependencies", *given, text=text).stdout
    assert trees == (MORE_KINDS / "s2d.conllu").read_text()


@pytest.mark.parametrize(
    ("folder", "system"),
    [*((folder, "chart") for folder in FIXTURES), (MORE_KINDS, "s2d")],
    ids=lambda name: Path(name).name,
)
def test_its_config_tables_and_aligner_open(folder, system, tmp_path):
    experiment = Experiment(folder)
    assert set(load_experiment([folder / "config.yaml"]).systems) == set(experiment.systems)
    assert experiment.table("summary").bleu.min() > 0
    (tmp_path / "first").write_text((folder / "test.conllu").read_text().split("\n\n")[0])
    source, wanted = (next(stored_lines(folder / name)) for name in ("test.en", "test.xx"))
    candidates = [" ".join(reversed(wanted.split())), wanted]
    ranked = experiment.rerank(
        system, source, candidates, given=GivenAnnotation(conllu=tmp_path / "first")
    )
    assert ranked.text[0] == wanted


def test_version_1_keeps_the_behaviour_that_its_weights_were_tuned_for():
    models = dict(Manifest.find(FIXTURES[0], "chart").system.models)
    assert not models["tagging"].across_rules and not models["two-neighbor"].count_missing
    assert "DT" in models["two-neighbor"].anchor_tags
    assert "RB" not in models["two-neighbor"].anchor_tags


def test_version_1_keeps_its_parsers_input():
    record = read_json(FIXTURES[0] / "results/systems/chart/system.json")
    record["annotator"]["parser"] = {"library": "spacy", "language": "en", "package": "any"}
    migrate(record)
    assert not Manifest(**record).annotator.parser.treebank_forms


@pytest.mark.parametrize("version", [1, 2])
def test_an_older_system_reads_each_mark_as_it_is_typed(version):
    source = Manifest.find(HERE / f"version-{version}", "phrase").source
    assert source.encode(source.tokenize("“ I ’m — … ”")) == "“ i ’m — … ”"


def test_an_older_record_opens_with_a_users_network_and_a_weight_for_coherence():
    record = read_json(MORE_KINDS / "results/systems/transformer/system.json")
    record["networks"][0]["is_ours"] = False
    record["preorder"][0][0] = {"kind": "word-pair", "coherence_weight": 0.25}
    migrate(record)
    assert NeuralManifest(**record).networks[0].plain_text


def test_the_config_in_an_older_experiment_json_can_be_given_again():
    recorded = {
        "models": {"pairs": {"kind": "word-pair", "coherence_weight": 0.0}},
        "systems": {"chart": {"reordering": ["pairs"], "translations": None, "encoding": None}},
    }
    assert "pairs" in load_experiment([FIXTURES[1] / "config.yaml"], recorded).used_models


def test_the_networks_inside_an_older_record_are_migrated_too():
    ((_, network),) = Manifest.find(MORE_KINDS, "hybrid").second_pass.networks
    assert (network.version, network.source.marks) == (FORMAT_VERSION, ())


@pytest.mark.parametrize(
    ("change", "message"), [({"version": 99}, "later"), ({"kind": "x"}, "kind")]
)
def test_a_later_releases_record_asks_for_an_upgrade(tmp_path, change, message):
    record = read_json(FIXTURES[-1] / "results/systems/chart/system.json")
    write_json(tmp_path / "results/systems/chart/system.json", record | change)
    with pytest.raises(UserError, match=f"{message}.*Upgrade"):
        open_system(tmp_path, "chart")
