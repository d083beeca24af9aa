"""A chart system whose grammar is an index, from the workflow to the commands."""

from support.experiments import reorderlab
from support.tiny_experiment import write_tiny_experiment


def test_an_index_serves_tuning_translate_and_export(tmp_path):
    systems = {"chart": {"decoder": "chart", "beam": 10}}
    write_tiny_experiment(tmp_path, systems=systems, grammar={"storage": "index"})
    translations = "results/translations/chart/new.1.txt"
    reorderlab("run", tmp_path, translations, "results/systems/chart/system.json", "--cores", 2)

    source = (tmp_path / "test.en").read_text()
    lines = reorderlab("translate", tmp_path, "chart", text=source).stdout.splitlines()
    assert [line.lower() for line in lines] == (tmp_path / translations).read_text().splitlines()
    references = (tmp_path / "test.xx").read_text().splitlines()
    assert sum(map(str.__eq__, lines, references)) > len(references) / 2

    refused = reorderlab("export", tmp_path, "chart", tmp_path / "out", succeeds=False)
    assert "--text" in refused.stderr and not (tmp_path / "out").exists()
    (tmp_path / "wanted").write_text("dog\n")
    reorderlab("export", tmp_path, "chart", tmp_path / "out", "--text", tmp_path / "wanted")
    rules = (tmp_path / "out/rule-table").read_text()
    assert "dog [X] ||| godo [X] ||| " in rules and "doctor" not in rules
