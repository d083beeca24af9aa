"""From translations to `summary.tsv`, and to the report's opening."""

from random import Random

import pandas as pd
import pytest

from reorderlab.base.files import write_json, write_lines
from reorderlab.base.tsv import read_table
from reorderlab.evaluation.metrics import measure
from reorderlab.evaluation.order.tables import CONSTRUCTION_COLUMNS
from reorderlab.evaluation.report import verdict
from reorderlab.evaluation.settings import Evaluation, ScoredSystem
from reorderlab.evaluation.tables import write_summary
from reorderlab.text.side import Side

RANDOM = Random(1)
REFERENCES = [RANDOM.sample("abcdefghijklmnop", 10) for _ in range(60)]


def output(rotated, words=10):
    """The references, with the halves of a share of them swapped."""
    lines = (line[5:] + line[:5] if RANDOM.random() < rotated else line for line in REFERENCES)
    return [" ".join(line[:words]) for line in lines]


BASELINE = output(0.5)
SYSTEMS = {
    "base": [BASELINE],
    "better": [output(0.05), output(0.05)],
    "worse": [output(0.95)],
    "copy": [BASELINE] * 3,
    "short": [[" ".join(line.split()[:8]) for line in BASELINE]],
}


@pytest.fixture(scope="module")
def measurements(tmp_path_factory):
    folder, target = tmp_path_factory.mktemp("metrics"), Side(role="target", language="en")
    references = [[" ".join(line)] for line in REFERENCES]
    for name, runs in SYSTEMS.items():
        write_json(folder / name, [measure(lines, references, target) for lines in runs])
    return {name: {"news": folder / name} for name in SYSTEMS}


def summarised(measurements, folder, baseline="base", documents=(), **facts):
    systems = {
        name: ScoredSystem(
            measurements=files, baseline=None if name == "base" else baseline, **facts
        )
        for name, files in measurements.items()
    }
    write_lines(folder / "documents", documents)
    tables = folder / "summary", folder / "constructions"
    write_summary(systems, {"news": folder / "documents"}, {}, Evaluation(samples=500), 1, *tables)
    return read_table(folder / "summary")


def verdicts(summary):
    return verdict.verdicts(summary, pd.DataFrame(columns=CONSTRUCTION_COLUMNS))


def test_every_metrics_change_is_that_of_its_scores(measurements, tmp_path):
    summary = summarised(measurements, tmp_path).set_index("system")
    for metric in ("bleu", "ter", "ribes"):
        changes = (summary[metric] - summary[metric].base).drop("base")
        assert [*summary[f"{metric}_delta"].dropna()] == pytest.approx([*changes], abs=2e-4)
    assert [*summary.length_ratio] == [1, 1, 1, 1, 0.8]
    assert [*summary.distinct_runs] == [1, 2, 1, 1, 1]
    assert summary.loc["copy"].filter(like="p_value").dropna().tolist() == [1] * 7
    assert summary.loc["base"].filter(like="p_value").isna().all()


def test_the_opening_says_what_holds(measurements, tmp_path):
    summary = summarised(measurements, tmp_path)
    gains, losses, alike, sensitivity, single_runs, length = verdicts(summary)
    better = summary.iloc[1]
    assert gains == (
        f"On news, these gains hold: better against base ({better.ribes_delta:+.2f} RIBES, "
        f"{better.bleu_delta:+.2f} BLEU, {better.ter_delta:+.2f} TER)."
    )
    assert losses.startswith("These losses hold: worse against base (-")
    assert alike.endswith("cannot tell copy from base.")
    assert f"{summary.detectable_gain.max():.2f} BLEU" in sensitivity
    assert single_runs.endswith(": worse against base; copy against base; short against base.")
    assert "short is 80% as long" in length


def test_a_gain_that_fails_the_adjustment_does_not_hold(measurements, tmp_path):
    summary = summarised(measurements, tmp_path).iloc[:2].copy()
    summary[summary.filter(like="p_value").columns] = 0.2
    summary["p_value"] = 0.03
    none, doubtful, _ = verdicts(summary)
    assert none == "On news, no gain holds."
    assert "may be luck: better against base" in doubtful


def test_many_differences_are_listed_and_alike_systems_share_a_sentence(measurements, tmp_path):
    summary = summarised(measurements, tmp_path)
    summary[summary.filter(like="p_value").columns] = 0.2
    _, alike, *_ = verdicts(summary)
    assert alike.endswith("cannot tell any of these from base: better, worse, copy, short.")
    summary["p_value"] = 0.03
    _, doubtful, *_ = verdicts(summary)
    opening, *items = doubtful.splitlines()
    assert opening.endswith("they may be luck:")
    assert [item.split()[0] for item in items] == ["better", "worse", "copy", "short"]


def test_warnings_about_many_comparisons_are_listed(measurements, tmp_path):
    summary = summarised(measurements, tmp_path)
    summary["distinct_runs"], summary["detectable_gain"] = 1, float("inf")
    *_, hopeless, single_runs, _ = verdicts(summary)
    pairs = [f"{name} against base" for name in ("better", "worse", "copy", "short")]
    assert hopeless.splitlines()[1:] == pairs
    assert single_runs.endswith("This concerns every comparison.")


def test_a_gain_that_stays_below_the_sources_order_is_pointed_out(measurements, tmp_path):
    summary = summarised(measurements, tmp_path).iloc[:2]
    summary = summary.assign(order=90, order_delta=2, order_adjusted_p_value=0.01)
    for source_order in (85, 92):
        text = " ".join(verdicts(summary.assign(source_order=source_order)))
        assert ("just by moving less: better." in text) == (source_order > 90)


def test_an_experiment_without_comparisons_is_summarised(measurements, tmp_path):
    (line,) = verdicts(summarised(measurements, tmp_path, baseline=None))
    assert line.startswith("No system is compared")


def test_one_tuning_run_on_each_side_gets_no_verdict(measurements, tmp_path):
    summary = summarised(measurements, tmp_path, is_trained=True)
    better, worse = summary.iloc[1], summary.iloc[2]
    assert better.adjusted_p_value < 0.05
    assert worse.p_value < 0.05
    assert worse.filter(like="adjusted").dropna().tolist() == [1, 1, 1]
    *others, caution = verdicts(summary)
    assert "no verdict: worse against base; copy against base; short against base." in caution
    assert not any("worse" in paragraph for paragraph in others)


def test_a_run_that_was_cut_short_is_shown(measurements, tmp_path):
    write_lines(tmp_path / "ended", ["iteration\tconverged", "1\t0", "2\t1"])
    write_lines(tmp_path / "cut", ["iteration\tconverged", "1\t0", "2\t0"])
    for names, count in ((["ended", "ended"], 0), (["ended", "cut"], 1)):
        histories = [tmp_path / name for name in names]
        summary = summarised(measurements, tmp_path, tuning_histories=histories)
        assert set(summary.unconverged_runs) == {count}
        assert ("had not converged" in " ".join(verdicts(summary))) == bool(count)


def test_two_documents_are_little_evidence(measurements, tmp_path):
    plain = summarised(measurements, tmp_path)
    named = summarised(measurements, tmp_path, documents=["a"] * 30 + ["b"] * 30)
    assert (plain.documents[1], named.documents[1]) == (0, 2)
    assert named.p_value[1] > 0.01 > plain.p_value[1]
