"""An experiment that only compares other programs' output."""

import pytest

from reorderlab.base.files import stored_lines, write_lines
from support.experiments import pending_jobs, read_table, reorderlab, write_config
from support.tiny_experiment import write_tiny_experiment


@pytest.fixture
def config(tmp_path):
    config = write_tiny_experiment(tmp_path)
    rows = map(str.split, stored_lines(tmp_path / "test.xx"))
    write_lines(tmp_path / "backwards.xx", (" ".join(words[::-1]) for words in rows))
    del config["corpus"]["dev"]
    config["systems"] = {
        "backwards": {"translations": "backwards.xx"},
        "right": {"translations": "test.xx", "baseline": "backwards"},
    }
    return config


def test_training_text_serves_only_to_align(tmp_path, config):
    write_config(tmp_path, config)
    jobs = pending_jobs(tmp_path)
    assert (jobs["align"], jobs["link_outputs"]) == (2, 1)
    assert not {"tune", "estimate_language_model", "extract_phrases"} & jobs.keys()


def test_a_test_set_is_all_that_it_needs(tmp_path, config):
    del config["corpus"]["train"]
    write_config(tmp_path, config)
    reorderlab("run", tmp_path)
    _, right = read_table(tmp_path / "results/summary.tsv")
    assert (float(right["bleu"]), float(right["ter_delta"]) < -50) == (100, True)
    page = (tmp_path / "results/report.html").read_text()
    assert "these gains hold: right against backwards" in page
    assert "only from an encoder or from an aligner" in page
