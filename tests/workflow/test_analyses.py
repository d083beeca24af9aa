"""The analyses and the report of the generated experiment, whose true word order is known."""

import re
from html.parser import HTMLParser
from zipfile import ZipFile

import pytest

from reorderlab.base.digests import sha256
from reorderlab.base.files import read_json, stored_lines
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.jobs.record import resolved_config
from support.experiments import read_table, reorderlab

pytestmark = pytest.mark.xdist_group("experiment")


def rows(finished, table, **wanted):
    found = read_table(finished.folder / f"results/{table}.tsv")
    return [row for row in found if all(row[key] == value for key, value in wanted.items())]


def number(finished, table, column, **wanted):
    (row,) = rows(finished, table, **wanted)
    return float(row[column])


def test_a_verb_and_its_object_swap(finished):
    def share(system, column):
        pair = {"model": "dependency-pair", "labels": "head dobj"}
        return number(finished, "analysis/label_pairs", column, system=system, **pair)

    assert share("(references)", "swapped") == share("(classifier)", "swapped") == 100
    assert share("(references)", "count") > 90
    assert share("pairs", "accuracy") > 95
    assert share("plain", "accuracy") == share("plain", "swapped") < 90


def test_accuracy_follows_the_systems_quality(finished):
    def accuracy(system):
        model = {"model": "constituent", "part": "leftmost"}
        return number(finished, "analysis/accuracy", "accuracy", system=system, **model)

    # The outside system's first run is the references themselves.
    assert accuracy("outside") == 100
    assert accuracy("plain") < min(accuracy("phrase-all"), accuracy("moved"))


def test_every_word_has_one_tag(finished):
    lengths = [len(line.split()) for line in stored_lines(finished.folder / "test.en") if line]
    types = rows(finished, "analysis/types", model="tagging", system="(references)")
    assert sum(int(row["count"]) for row in types) == sum(lengths)
    assert sum(float(row["share"]) for row in types) == pytest.approx(100, abs=0.01)
    fired = number(finished, "analysis/firings", "per_sentence", model="tagging")
    assert fired == pytest.approx(sum(lengths) / len(lengths), abs=5e-5)  # four decimals
    groups = rows(finished, "analysis/lengths", system="plain")
    assert sum(int(row["sentences"]) for row in groups) == len(lengths)
    assert (groups[0]["shortest"], groups[-1]["longest"]) == (str(min(lengths)), str(max(lengths)))


def test_weights_are_the_tuned_ones(finished):
    tuned = read_json(finished.folder / "results/systems/tags/weights.1.json")
    shown = {
        r["feature"]: float(r["mean"]) for r in rows(finished, "analysis/weights", system="tags")
    }
    assert shown == pytest.approx(tuned, abs=1e-4)


def test_an_outside_system_is_scored_run_by_run(finished):
    first, second = (float(row["bleu"]) for row in rows(finished, "scores", system="outside"))
    assert (first, second < 30) == (100, True)
    assert number(finished, "summary", "bleu", system="outside") == pytest.approx(
        (100 + second) / 2, abs=1e-3
    )
    # Its mean is far from the baseline's, but two runs so unlike each other prove nothing.
    assert number(finished, "summary", "p_value", system="outside") > 0.3


def test_an_oracle_is_marked_everywhere(finished):
    for table in ("summary", "scores"):
        assert {row["system"] for row in rows(finished, table, oracle="yes")} == {"oracle"}
    assert "oracle (oracle)" in finished.output.stdout
    for name in ("summary.md", "summary.tex", "report.html", "gains.svg"):
        assert "oracle (oracle)" in (finished.folder / "results" / name).read_text()


def test_the_report_opens_with_the_answer_and_needs_no_other_file(finished):
    page, addresses = (finished.folder / "results/report.html").read_text(), []

    class Addresses(HTMLParser):
        def handle_starttag(self, tag, attributes):
            assert tag != "link"
            addresses.extend(value for name, value in attributes if name in ("src", "href"))

    Addresses().feed(page)
    assert addresses and all(address.startswith(("#", "data:")) for address in addresses)
    assert {a[1:] for a in addresses if a[0] == "#"} == set(re.findall(r'<h2 id="(\w+)"', page))
    assert (
        f"{number(finished, 'summary', 'order_delta', system='heads'):+.2f}"
        in page.split("<img")[0]
    )
    assert "<bdi>extract_grammar</bdi>" in page


def test_snakemakes_own_report_has_the_tables(finished, tmp_path):
    reorderlab("run", finished.folder, "--report", tmp_path / "report.zip")
    names = {name.rpartition("/")[2] for name in ZipFile(tmp_path / "report.zip").namelist()}
    assert {"summary.tsv", "accuracy.tsv", "gains.svg"} <= names


def test_the_record_can_be_given_as_a_config(finished):
    record = read_json(finished.folder / "results/experiment.json")
    assert resolved_config(ExperimentConfig(**record["config"])) == record["config"]
    assert record["config"]["systems"]["pairs"]["tuning"]["iterations"] == 5
    assert record["inputs"]["train.en"] == sha256(finished.folder / "train.en")
    assert record["seeds"]["tuning"]["plain"] == [[1, 1]]
    assert {"python", "reorderlab", "spacy"} <= record["versions"].keys()


def test_nothing_stored_is_a_pickle(finished):
    files = [path for path in (finished.folder / "results").rglob("*") if path.is_file()]
    assert len(files) > 100
    for path in files:
        content = path.read_bytes()
        assert not (re.match(rb"\x80[\x02-\x05]", content) and content.endswith(b".")), path
        assert path.suffix != ".npz" or b"'descr': '|O'" not in content, path
