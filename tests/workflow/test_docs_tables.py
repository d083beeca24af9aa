"""The command that writes the docs' tables."""

import pytest

from benchmarks.tables import TABLE_IN_PAGE, Table, pages_with_tables, read_tables, rewrite
from reorderlab.base.usage import read_usage
from reorderlab.config.loading import load_experiment
from reorderlab.jobs.launcher import workflow_folder
from support.experiments import read_table


def test_the_pages_name_known_tables_and_the_tables_known_systems():
    tables = read_tables()
    named = [
        name for page in pages_with_tables() for name in TABLE_IN_PAGE.findall(page.read_text())
    ]
    assert named and set(named) <= tables.keys()
    for table in tables.values():
        names = dict.fromkeys([table.experiment.split(".")[0], table.experiment])
        config = load_experiment(
            [workflow_folder() / f"workflow/experiments/{n}.yaml" for n in names]
        )
        assert {name for row in table.rows for name in (row.system, row.against)} <= {
            None,
            *config.systems,
        }


@pytest.mark.xdist_group("experiment")
def test_a_table_has_the_experiments_figures_and_the_rest_of_the_page_stays(finished, tmp_path):
    rows = [
        {"system": "heads", "against": "plain", "given": {"Paper": "+1.4"}},
        {"system": "plain", "against": "heads"},
        {"label": "Moses", "given": {"BLEU": "20.74"}},
    ]
    summary = {row["system"]: row for row in read_table(finished.folder / "results/summary.tsv")}
    keys = {
        "test": summary["heads"]["test"],
        "columns": ["BLEU", "BLEU gain", "Translating, s", "Training, min"],
    }
    tables = {
        "here": Table(experiment=finished.folder.name, rows=rows, **keys),
        "absent": Table(experiment="not-run", rows=rows),
    }
    kept = "<!-- end -->\nBetween.\n<!-- table: absent -->\n| kept |\n<!-- end -->\n"
    (page := tmp_path / "page.md").write_text(f"<!-- table: here -->\n| stale |\n{kept}")
    rewrite(page, tables, finished.folder.parent)

    assert page.read_text().endswith(kept)
    lines = page.read_text().replace("**", "").replace("−", "-").splitlines()
    heads, plain, moses = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines[3:6])
    columns = "bleu", "bleu_delta", "delta_low", "delta_high"
    bleu, gain, low, high = (float(summary["heads"][column]) for column in columns)
    assert heads[:3] == ["`heads`", f"{bleu:.2f}", f"{gain:+.2f} ({low:.2f} to {high:.2f})"]
    assert plain[2] == f"{-gain:+.2f} ({-high:.2f} to {-low:.2f})"
    assert (heads[-1], moses) == ("+1.4", ["Moses", "20.74", "", "", "", ""])
    seconds = {usage.job: usage.cpu_seconds for usage in read_usage(finished.folder)}
    of_test = {job: s for job, s in seconds.items() if keys["test"] in job}
    least = next(s for job, s in of_test.items() if job.startswith("translate heads"))
    assert round(least) <= int(heads[3]) < sum(of_test.values())
