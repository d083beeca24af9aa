"""An experiment that was copied with `cp -r folder/*`, which loses `.snakemake/` and all times."""

import shutil

import numpy as np
import pytest

from reorderlab.base.files import read_json, write_lines
from reorderlab.jobs.receipts import RECEIPTS, drop_receipts, restore_times
from support.experiments import pending_jobs, reorderlab
from support.tiny_experiment import SYSTEMS, write_tiny_experiment

pytestmark = pytest.mark.xdist_group("tiny")

WEIGHTS = "results/systems/plain/weights.1.json"
WIDER = SYSTEMS | {"plain": {"beam": 11}}


@pytest.fixture
def copy(undisturbed, tmp_path):
    """The files' times are in the worst order."""
    folder = shutil.copytree(undisturbed, tmp_path / "copy", copy_function=shutil.copy)
    for path in sorted(undisturbed.rglob("*"), key=lambda path: -path.stat().st_mtime_ns):
        (folder / path.relative_to(undisturbed)).touch()
    shutil.rmtree(folder / ".snakemake")
    return folder


def test_an_unchanged_copy_is_current(copy):
    assert pending_jobs(copy) == {}


def test_a_changed_setting_reruns_what_it_would_in_the_original(undisturbed, copy, tmp_path):
    original = shutil.copytree(undisturbed, tmp_path / "original")
    for folder in (copy, original):
        write_tiny_experiment(folder, systems=WIDER)
    jobs = pending_jobs(copy)
    assert jobs["tune"] == 1 and jobs == pending_jobs(original)


def test_a_step_that_only_reads_other_files_is_rerun(copy):
    config = write_tiny_experiment(copy)
    write_lines(copy / "links", ["0-0"] * 80)
    config["corpus"]["train"]["alignment"] = "links"
    write_tiny_experiment(copy, corpus=config["corpus"])
    # With the links in their place, no job before the extraction has to run.
    reorderlab("run", copy, "results/alignment/train/given.txt")
    (copy / "results/tables/phrases.bin").touch()
    (copy / "results/benchmarks/extract_phrases/tables.tsv").unlink()
    assert pending_jobs(copy, "results/tables/phrases.bin") == {"extract_phrases": 1}


def test_an_edited_result_is_kept_and_what_follows_from_it_is_redone(copy):
    with (copy / WEIGHTS).open("a") as file:
        print(file=file)
    jobs = pending_jobs(copy)
    assert jobs["translate"] == 1 and "tune" not in jobs


def test_a_result_of_unknown_origin_is_made_again_unless_the_user_vouches(copy, monkeypatch):
    monkeypatch.chdir(copy)
    restore_times()
    drop_receipts([WEIGHTS])
    assert pending_jobs(copy)["tune"] == 1
    assert pending_jobs(copy, "--rerun-triggers", "mtime") == {}
    reorderlab("run", copy, "--touch", "--forceall")
    assert pending_jobs(copy) == {}


def test_results_that_were_copied_over_others_are_judged_by_their_own_steps(undisturbed, copy):
    write_tiny_experiment(copy, systems=WIDER)
    reorderlab("run", copy, WEIGHTS)
    results = undisturbed / "results", copy / "results"
    shutil.copytree(*results, copy_function=shutil.copy, dirs_exist_ok=True)
    assert pending_jobs(copy, WEIGHTS) == {"tune": 1}


def test_the_record_has_the_versions_that_made_the_results(copy):
    for path in (copy / RECEIPTS).iterdir():
        path.write_text(path.read_text().replace(f'"numpy": "{np.__version__}"', '"numpy": "1.0"'))
    assert pending_jobs(copy) == {}
    (record := copy / "results/experiment.json").unlink()
    reorderlab("run", copy)
    assert read_json(record)["versions"]["numpy"] == "1.0"
    (copy / "results/report.html").unlink()
    reorderlab("run", copy)
    assert read_json(record)["versions"]["numpy"] == f"1.0, {np.__version__}"
