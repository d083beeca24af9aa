"""The command that writes the docs' tables."""

import pytest

from benchmarks.tables.excerpts import Excerpt
from benchmarks.tables.markdown import from_markdown
from benchmarks.tables.pages import pages_with_tables, read_tables, rewrite, shown_tables
from benchmarks.tables.papers import ClassifierTable, GainsTable
from benchmarks.tables.result_files import PrintedSummary
from benchmarks.tables.scores import ScoreTable
from reorderlab.base.errors import UserError
from reorderlab.config.loading import load_experiment
from reorderlab.jobs.launcher import workflow_folder
from support.experiments import read_table


def config_of(experiment):
    names = dict.fromkeys([experiment.split(".")[0], experiment])
    return load_experiment([workflow_folder() / f"workflow/experiments/{n}.yaml" for n in names])


def test_the_pages_name_known_tables_and_the_tables_known_systems():
    tables, shown = read_tables(), shown_tables(pages_with_tables())
    assert shown and shown.keys() <= tables.keys()
    for table in tables.values():
        if isinstance(table, ScoreTable):
            named = {name for row in table.rows for name in (row.system, row.against)}
            assert named <= {None, *config_of(table.experiment).systems}
    for row in tables["papers"].rows:
        config, compared = config_of(row.experiment), (row.own, row.neural, row.oracle)
        assert [config.systems[name].baseline for name in compared] == [row.baseline] * 3
        assert [config.is_oracle(name) for name in compared] == [False, False, True]
    for row in tables["classifiers"].rows:
        papers, neural = map(config_of(row.experiment).used_models.get, (row.paper, row.neural))
        assert papers.kind == neural.kind
        assert neural.needs_neural_extra and not papers.needs_neural_extra


def test_the_readme_repeats_the_figures_of_the_other_pages():
    shown = shown_tables(pages_with_tables())
    assert shown["headline"] == read_tables()["headline"].markdown(shown)


def test_an_excerpt_repeats_another_pages_row_without_its_experiment(tmp_path):
    source, front = tmp_path / "source.md", tmp_path / "front.md"
    table = (
        "| System | BLEU | Gain |\n| --- | --- | --- |\n| `a` | 1.0 | |\n| `b` | 3.0 | **+2** |\n"
    )
    source.write_text(f"<!-- table: full -->\n{table}<!-- end -->\n")
    front.write_text("<!-- table: short -->\n<!-- end -->\n")

    def tables(row):
        rows = [{"table": "full", "row": row, "label": "ours"}]
        full = ScoreTable(experiment="not-run", rows=[])
        return {"full": full, "short": Excerpt(columns=["Gain"], rows=rows)}

    rewrite([front, source], tables("b"), tmp_path)
    short = "| System | Gain |\n| --- | --- |\n| ours | **+2** |\n"
    assert shown_tables([front, source]) == {"short": short, "full": table}
    with pytest.raises(UserError, match="table `full` with the row `c`"):
        rewrite([front, source], tables("c"), tmp_path)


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
        "columns": ["BLEU", "BLEU gain"],
    }
    tables = {
        "here": ScoreTable(experiment=finished.folder.name, rows=rows, **keys),
        "absent": ScoreTable(experiment="not-run", rows=rows),
        "partly": ScoreTable(experiment=finished.folder.name, rows=[{"system": "left-out"}]),
        "printed": PrintedSummary(experiment=finished.folder.name),
    }
    kept = "<!-- end -->\nBetween.\n<!-- table: absent -->\n| kept |\n<!-- end -->\n"
    kept += "<!-- table: partly -->\n| kept too |\n<!-- end -->\n"
    (page := tmp_path / "page.md").write_text(f"<!-- table: here -->\n| stale |\n{kept}")
    (front := tmp_path / "front.md").write_text("<!-- table: printed -->\n<!-- end -->\n")
    rewrite([page, front], tables, finished.folder.parent)

    printed = shown_tables([front])["printed"].strip("`\n")
    assert "heads" in printed and printed in finished.output.stdout
    assert page.read_text().endswith(kept)
    lines = page.read_text().replace("**", "").replace("−", "-").splitlines()
    heads, plain, moses = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines[3:6])
    columns = "bleu", "bleu_delta", "delta_low", "delta_high"
    bleu, gain, low, high = (float(summary["heads"][column]) for column in columns)
    assert heads[:3] == ["`heads`", f"{bleu:.2f}", f"{gain:+.2f} ({low:.2f} to {high:.2f})"]
    assert plain[2] == f"{-gain:+.2f} ({-high:.2f} to {-low:.2f})"
    assert (heads[-1], moses) == ("+1.4", ["Moses", "20.74", "", ""])


@pytest.mark.xdist_group("experiment")
def test_the_papers_tables_have_the_experiments_gains_and_accuracies(finished):
    runs, name, results = finished.folder.parent, finished.folder.name, finished.folder / "results"
    (heads,) = (row for row in read_table(results / "summary.tsv") if row["system"] == "heads")
    row = {"paper": "Liu", "published": "+1.4", "baseline": "plain"}
    row |= dict.fromkeys(["own", "neural", "oracle"], "heads")
    table = GainsTable(test=heads["test"], rows=[{"experiment": name, **row}])
    gains, errors = from_markdown(table.markdown(runs))
    assert (errors["Measure"], errors["Baseline"]) == ("Order errors", "")  # it has no encoder
    assert f"{float(heads['bleu_delta']):+.2f}" in gains["Oracle"].replace("−", "-")

    measured = read_table(results / "models.tsv")[0]
    row = {"experiment": name, "paper": measured["model"], "neural": measured["model"]}
    shown = from_markdown(ClassifierTable(rows=[row]).markdown(runs))
    (cells,) = (cells for cells in shown if cells["Part"] == measured["part"])
    for column, key in {"Commonest label": "majority", "Neural classifier": "accuracy"}.items():
        assert float(cells[column]) == pytest.approx(float(measured[key]), abs=0.06)
