"""From translations to `summary.tsv`, and to the report's opening."""

from random import Random

import pandas as pd
import pytest

from reorderlab.evaluation.report import verdict
from reorderlab.evaluation.report.summary_text import cautions, rows_of, summary_text
from reorderlab.evaluation.study import System
from reorderlab.evaluation.tables.summary import summary_table
from reorderlab.outputs.findings import Finding
from support.studies import scored_run, study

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


WANTED = [" ".join(line) for line in REFERENCES]


@pytest.fixture(scope="module")
def runs():
    return {name: [scored_run(lines, WANTED) for lines in own] for name, own in SYSTEMS.items()}


def summarised(runs, baseline="base", documents=(), **facts):
    systems = {
        n: System(own, None if n == "base" else baseline, **facts) for n, own in runs.items()
    }
    reference = scored_run(WANTED, WANTED)
    return summary_table([study(["x"] * 60, systems, reference, samples=500, documents=documents)])


def verdicts(summary):
    """Without the ranking."""
    rows = rows_of(summary.assign(rank=pd.NA))
    return [*verdict.verdicts(rows, []), *cautions(rows)]


def test_every_metrics_change_is_that_of_its_scores(runs):
    summary = summarised(runs).set_index("system")
    for metric in ("bleu", "ter", "ribes"):
        changes = (summary[metric] - summary[metric].base).drop("base")
        assert [*summary[f"{metric}_delta"].dropna()] == pytest.approx([*changes], abs=2e-4)
    assert [*summary.length_ratio] == [1, 1, 1, 1, 0.8]
    assert [*summary.distinct_runs] == [1, 2, 1, 1, 1]
    assert summary.loc["copy"].filter(like="p_value").dropna().tolist() == [1] * 7
    assert summary.loc["base"].filter(like="p_value").isna().all()


def test_the_opening_says_what_holds(runs):
    summary = summarised(runs)
    gains, losses, alike, hopeless, sensitivity, single_runs, length = verdicts(summary)
    better = summary.iloc[1]
    assert gains == (
        f"On news, these gains hold: better against base ({better.ribes_delta:+.2f} RIBES, "
        f"{better.bleu_delta:+.2f} BLEU, {better.ter_delta:+.2f} TER)."
    )
    assert losses.startswith("These losses hold: short against base (-") and "; worse" in losses
    assert alike.endswith("cannot tell copy from base.")
    assert hopeless.endswith("to show any gain in BLEU: copy against base.")
    assert f"{summary.detectable_gain.max():.2f} BLEU" in sensitivity
    assert single_runs.endswith(": copy against base; short against base; worse against base.")
    assert "short against base (80% and 100% of the references' length)" in length


def test_a_gain_that_fails_the_adjustment_does_not_hold(runs):
    summary = summarised(runs).iloc[:2].copy()
    summary[summary.filter(like="p_value").columns] = 0.2
    summary["p_value"] = 0.03
    none, doubtful, _ = verdicts(summary)
    assert none == "On news, no gain holds."
    assert "may be luck: better against base" in doubtful


def test_many_differences_are_listed_and_alike_systems_share_a_sentence(runs):
    summary = summarised(runs)
    summary[summary.filter(like="p_value").columns] = 0.2
    _, alike, *_ = verdicts(summary)
    assert alike.endswith("cannot tell any of these from base: better, copy, short, worse.")
    summary["p_value"] = 0.03
    _, doubtful, *_ = verdicts(summary)
    opening, *items = doubtful.splitlines()
    assert opening.endswith("they may be luck:")
    assert [item.split()[0] for item in items] == ["better", "copy", "short", "worse"]


def test_warnings_about_many_comparisons_are_listed(runs):
    summary = summarised(runs)
    summary["distinct_runs"], summary["detectable_gain"] = 1, None
    *_, hopeless, single_runs, _ = verdicts(summary)
    pairs = [f"{name} against base" for name in ("better", "copy", "short", "worse")]
    assert hopeless.splitlines()[1:] == pairs
    assert single_runs.endswith("This concerns every comparison.")


def test_a_gain_that_stays_below_the_sources_order_is_pointed_out(runs):
    summary = summarised(runs).iloc[:2]
    summary = summary.assign(order=90, order_delta=[None, 2], order_adjusted_p_value=[None, 0.01])
    for source_order in (85, 92):
        text = " ".join(verdicts(summary.assign(source_order=source_order)))
        assert ("just by moving less: better." in text) == (source_order > 90)


def test_an_experiment_without_comparisons_is_summarised(runs):
    (line,) = verdicts(summarised(runs, baseline=None))
    assert line.startswith("No system is compared")


def test_one_tuning_run_on_each_side_gets_no_verdict(runs):
    summary = summarised(runs, is_trained=True)
    better, worse = summary.iloc[1], summary.iloc[2]
    assert better.adjusted_p_value < 0.05
    assert worse.p_value < 0.05
    assert worse.filter(like="adjusted").dropna().tolist() == [1, 1, 1]
    *others, caution = verdicts(summary)
    assert "no verdict: worse against base; copy against base; short against base." in caution
    assert not any("worse" in paragraph for paragraph in others)


@pytest.mark.parametrize("count", [0, 1])
def test_a_run_that_was_cut_short_is_shown(runs, count):
    summary = summarised(runs, unconverged_runs=count)
    assert ("had not converged" in " ".join(verdicts(summary))) == bool(count)


@pytest.mark.parametrize(
    ("spoiled", "void"), [("worse", {"worse"}), ("base", {*SYSTEMS} - {"base"})]
)
def test_a_failed_check_leaves_no_verdict(runs, spoiled, void):
    failed = runs[spoiled][0]._replace(removed=[Finding("copy", [1], "Mend it.", True)])
    summary = summarised(runs | {spoiled: [failed]}).set_index("system", drop=False)
    assert (summary.loc[[*void]].filter(like="p_value").dropna(axis=1) >= 0.5).all(axis=None)
    assert (summary.adjusted_p_value.better < 0.05) == ("better" not in void)
    assert pd.isna(summary["rank"][spoiled]) and "worse against" not in " ".join(verdicts(summary))
    assert f"no verdict, because a check failed: {spoiled}." in verdicts(summary)[-1]


def test_intervals_stay_within_the_range_or_say_that_evidence_is_lacking(runs):
    few = summarised(runs, documents=["a"] * 30 + ["b"] * 30).set_index("system", drop=False)
    ends = few.filter(regex="^(ribes_)?delta_(low|high)").stack().dropna()
    assert len(ends) and ends.between(-100, 100).all()
    assert few.loc["copy"].filter(regex="low|high").isna().all()
    printed = summary_text(rows_of(few))
    assert "+0.00 ±?" in printed and "too little evidence" in printed and "inf" not in printed


def test_two_documents_are_little_evidence(runs):
    plain = summarised(runs)
    named = summarised(runs, documents=["a"] * 30 + ["b"] * 30)
    assert (plain.documents[1], named.documents[1]) == (0, 2)
    assert named.p_value[1] > 0.01 > plain.p_value[1]
