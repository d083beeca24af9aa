"""Experiments that earlier versions trained still open, and translate as they did."""

from pathlib import Path

import pytest

from reorderlab.api import Experiment, GivenAnnotation
from reorderlab.config.loading import load_experiment
from reorderlab.decoding.translator import Translator
from reorderlab.files import stored_lines

FIXTURES = sorted(Path(__file__).parent.glob("version-*"))


def test_there_is_a_fixture():
    assert FIXTURES[0].name == "version-1"


@pytest.mark.parametrize("folder", FIXTURES, ids=lambda path: path.name)
@pytest.mark.parametrize("system", ["phrase", "chart", "moved"])
def test_a_stored_system_translates_the_same(folder, system):
    given, lines = GivenAnnotation(conllu=folder / "test.conllu"), stored_lines(folder / "test.en")
    texts, scores = zip(*Translator(folder, system).translate(lines, given=given), strict=True)
    assert list(texts) == list(stored_lines(folder / f"results/translations/{system}/new.1.txt"))
    before = [float(line.split("\t")[1]) for line in stored_lines(folder / f"{system}.scored")]
    assert list(scores) == pytest.approx(before, abs=1e-4)


@pytest.mark.parametrize("folder", FIXTURES, ids=lambda path: path.name)
def test_its_config_tables_and_aligner_open(folder, tmp_path):
    experiment = Experiment(folder)
    assert set(load_experiment([folder / "config.yaml"]).systems) == set(experiment.systems)
    assert experiment.table("summary").bleu.min() > 0
    (tmp_path / "first").write_text((folder / "test.conllu").read_text().split("\n\n")[0])
    source, wanted = (next(stored_lines(folder / name)) for name in ("test.en", "test.xx"))
    candidates = [" ".join(reversed(wanted.split())), wanted]
    ranked = experiment.rerank(
        "chart", source, candidates, given=GivenAnnotation(conllu=tmp_path / "first")
    )
    assert ranked.text[0] == wanted
