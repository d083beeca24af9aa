"""A trained parser and labeller, given parses, and links made by people, through the workflow."""

import pytest

from reorderlab.annotation.formats.penn import format_tree
from reorderlab.base.files import read_json, write_lines
from reorderlab.text.sentence import read_sentences
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.generated_treebank import write_treebank
from support.tiny_wordnet import write_wordnet

TEXT = {"source": "text.src", "target": "text.tgt"}


@pytest.fixture
def config(tmp_path):
    sentences = write_treebank(tmp_path / "treebank", 120)
    write_lines(tmp_path / "trees", (format_tree(s.tree, s.forms) for s in sentences))
    write_lines(tmp_path / "text.src", (" ".join(s.forms) for s in sentences))
    write_lines(tmp_path / "text.tgt", (" ".join(s.forms[::-1]).upper() for s in sentences))
    mirrored = (" ".join(f"{i}-{len(s) - 1 - i}" for i in range(len(s))) for s in sentences)
    write_lines(tmp_path / "links", mirrored)
    return {
        "languages": {"source": "xx", "target": "yy"},
        "corpus": {
            "train": dict(TEXT),
            "dev": dict(TEXT),
            "tests": {"t": dict(TEXT)},
            "tokenized": True,
        },
        "systems": {"heads": {"reordering": ["head-modifier"], "beam": 20}},
        "tuning": {"runs": 1, "iterations": 1},
    }


def test_annotate_trains_a_parser_and_a_labeller_and_nothing_else(tmp_path, config):
    (tmp_path / "text.src").unlink()
    write_wordnet(tmp_path / "wordnet", [["hound", "dog"]])
    files = {"treebank": "treebank", "propbank": "treebank", "wordnet": "wordnet"}
    write_config(tmp_path, config | {"annotation": {"parser": "trained", "epochs": 10, **files}})

    output = reorderlab("annotate", tmp_path, text="the dog met the king at noon\n\n").stdout

    first, blank = output.strip().split("\n\n")
    rows = [line.split("\t") for line in first.splitlines() if not line.startswith("#")]
    assert [row[6] for row in rows] == list("2305373")
    assert (rows[1][9], rows[2][10]) == ("Synset=hound.n.01", "met.07")
    assert "".join(row[11] for row in rows) == "(ARG0**)(V*)(ARG1**)(ARGM-TMP**)"
    assert "# constituency = (ROOT (S (NP (DT the) (NN dog)) (VP" in first
    assert blank == "# sent_id = 2\n# text ="
    assert {p.name for p in (tmp_path / "results").iterdir()} == {
        "resources",
        "logs",
        "benchmarks",
        "receipts",
    }

    truth = ["--conllu", tmp_path / "treebank", "--roles", tmp_path / "treebank"]
    table = reorderlab("assess", tmp_path, *truth, "--trees", tmp_path / "trees").stdout
    scores = dict(line.split("\t") for line in table.splitlines()[1:])
    assert len(scores) == 14 and min(map(float, scores.values())) > 95

    weights = tmp_path / "results/resources/parser/parser/model"
    before = weights.read_bytes()
    reorderlab("run", tmp_path, "--force", "results/resources/parser")
    assert weights.read_bytes() == before


def test_given_annotation_and_gold_links_carry_an_experiment(tmp_path, config):
    corpus = config["corpus"]
    corpus["train"]["alignment"] = "links"
    corpus["gold"] = TEXT | {"alignment": "links", "trees": "trees"}
    corpus["dev"] |= {"conllu": "treebank", "roles": "treebank"}
    corpus["tests"]["t"] |= {"conllu": "treebank", "trees": "trees"}
    config["annotation"] = {"parser": "given"}
    config["models"] = {"head-modifier": {"kind": "head-modifier", "train_on": "gold"}}
    write_config(tmp_path, config)
    assert pending_jobs(tmp_path)["import_parses"] == 3
    roles = [f"results/annotation/{part}/roles.jsonl" for part in ("dev", "gold")]
    reorderlab("run", tmp_path, "all", *roles)

    results = tmp_path / "results"
    counts = read_json(results / "models/head-modifier/classifier/counts.json")
    assert counts and all(monotone == 0 for monotone, _ in counts.values())
    (errors,) = read_table(results / "alignment.tsv")
    assert errors["pairs"] == "120" and 0 <= float(errors["aer"]) < 50
    for part, roleset in {"dev": ".07", "gold": ""}.items():
        folder = results / "annotation" / part
        sentence = next(read_sentences(folder / "source.parses", folder / "roles.jsonl"))
        assert sentence.frames[0].roleset == sentence.forms[2] + roleset

    text = (tmp_path / "text.src").read_text()
    assert (
        "--conllu" in reorderlab("translate", tmp_path, "heads", text=text, succeeds=False).stderr
    )
    given = ["--conllu", tmp_path / "treebank", "--trees", tmp_path / "trees"]
    output = reorderlab("translate", tmp_path, "heads", *given, text=text).stdout
    assert output == (results / "translations/heads/t.1.txt").read_text()


@pytest.mark.parametrize(
    ("annotation", "message"),
    [
        ({}, "no default parser for `xx`"),
        ({"parser": "given"}, "`corpus.train`: the parser is `given`"),
        ({"parser": "trained"}, "needs `treebank`"),
        ({"parser": "trained", "treebank": "links"}, "links, line 1: 1 column"),
        ({"parser": "trained", "treebank": "treebank", "wordnet": "none"}, "apt install"),
    ],
)
def test_a_mistake_stops_the_run_before_any_training(tmp_path, config, annotation, message):
    write_config(tmp_path, config | {"annotation": annotation})
    assert message in reorderlab("run", tmp_path, succeeds=False).stderr
    assert not (tmp_path / "results/logs/train_parser.log").exists()
