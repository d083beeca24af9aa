from xml.etree import ElementTree

import pandas as pd

from reorderlab.evaluation.report import analysis_plots


def texts(plot):
    return [text.text.strip() for text in ElementTree.fromstring(plot.svg).findall(".//{*}text")]


def test_every_system_is_in_a_plot_of_widths_beside_its_baseline():
    tried = [f"model-{number}" for number in range(7)]
    systems = ["(references)", "plain", *tried, "_alone"]
    table = pd.DataFrame({"test": "news", "system": systems, "width": 3, "count": 1})
    plots = analysis_plots.widths(table, dict.fromkeys(tried, "plain"))
    assert [set(texts(plot)) & set(systems) for plot in plots] == [
        {"(references)", "plain", *tried[:5]},
        {"(references)", "plain", *tried[5:]},
        {"(references)", "_alone"},
    ]


def test_accuracy_is_coloured_by_the_change_from_each_systems_own_baseline(monkeypatch):
    monkeypatch.setattr(analysis_plots, "_heat_map", lambda changes, *_: changes)
    rows = {"system": ["a", "b", "c"], "accuracy": [70.0, 74.0, 73.0]}
    table = pd.DataFrame({"test": "news", "model": "tagging", "part": "token", **rows})
    (plot,) = analysis_plots.accuracy(table, {"b": "a", "c": "b"})
    assert plot.svg["tagging\ntoken"].dropna().to_dict() == {"b": 4, "c": -1}


def test_each_quarters_gain_is_written_in_its_cell():
    rows = [("plain", 1, 4, None), ("mine", 1, 4, 0.5), ("plain", 5, 9, None), ("mine", 5, 9, -1)]
    table = pd.DataFrame(rows, columns=["system", "shortest", "longest", "bleu_delta"])
    (plot,) = analysis_plots.lengths(table.assign(test="news", sentences=3))
    assert {"mine", "1–4 words", "+0.50", "-1.00"} <= set(texts(plot))
    assert "plain" not in texts(plot)
