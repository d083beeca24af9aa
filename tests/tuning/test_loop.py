from random import Random

import pytest

from reorderlab.config.systems import Search, Tuning
from reorderlab.decoding.system import SystemSpec
from reorderlab.factors.factor_set import Feature
from reorderlab.factors.span_match import SpanMatchFactors
from reorderlab.factors.storage import write_factors
from reorderlab.files import write_json_lines, write_lines
from reorderlab.language_model import compile_arpa, estimate
from reorderlab.rules.extraction import extract_phrases
from reorderlab.text.side import Side
from reorderlab.tuning import loop, optimizers


@pytest.fixture
def tune(tmp_path):
    random = Random(1)
    sources = [random.choices("abcdefgh", k=5) for _ in range(120)]
    targets = [" ".join(word + random.choice("112") for word in source) for source in sources]
    write_lines(tmp_path / "source", map(" ".join, sources[30:]))
    write_lines(tmp_path / "target", targets[30:])
    write_lines(tmp_path / "links", ["0-0 1-1 2-2 3-3 4-4"] * 90)
    write_lines(tmp_path / "dev", ["", "a", *map(" ".join, sources[:30])])
    write_json_lines(tmp_path / "references", [["x"], [""], *([line] for line in targets[:30])])
    extract_phrases(
        *(tmp_path / name for name in ("source", "target", "links")), 3, tmp_path / "table"
    )
    estimate([tmp_path / "target"], 2, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")
    system = SystemSpec(
        search=Search(beam=30),
        models=[("many", {"kind": "syntax-match"})],
        target=Side(role="target", language="xx", tokenized=True),
        table=tmp_path / "table",
        language_model=tmp_path / "lm",
    )

    def run(seed=1, extra_features=0):
        features = [Feature(str(number), 0) for number in range(extra_features)]
        write_factors(tmp_path / "factors", features, [SpanMatchFactors(extra_features, [])] * 32)
        loop.tune(
            system,
            Tuning(iterations=4, n_best=10),
            [seed],
            text=tmp_path / "dev",
            references=tmp_path / "references",
            factors=[tmp_path / "factors"],
            weights_file=tmp_path / "weights",
            history_file=tmp_path / "history",
            checkpoint_folder=tmp_path / "checkpoints",
        )
        return (tmp_path / "weights").read_text(), (tmp_path / "history").read_text()

    return run


def count_optimizations(monkeypatch, die_at=None):
    monkeypatch.undo()
    calls, real = [], optimizers.OPTIMIZERS["mert"]

    def counted(*arguments):
        calls.append(1)
        if len(calls) == die_at:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setitem(optimizers.OPTIMIZERS, "mert", counted)
    return calls


def test_blank_lines_are_skipped_and_tuning_gains(tune):
    rows = [line.split("\t") for line in tune()[1].splitlines()[1:]]
    assert int(rows[0][2]) == 30 * 10
    assert max(float(row[1]) for row in rows) > float(rows[0][1])


@pytest.mark.parametrize(("killed_seed", "optimizations"), [(1, 1), (2, 3)])
def test_a_killed_run_resumes_only_from_its_own_checkpoints(
    tune, monkeypatch, killed_seed, optimizations
):
    undisturbed = tune()
    count_optimizations(monkeypatch, die_at=3)
    with pytest.raises(KeyboardInterrupt):
        tune(killed_seed)
    calls = count_optimizations(monkeypatch)
    assert tune() == undisturbed
    assert len(calls) == optimizations


@pytest.mark.parametrize(
    ("extra", "message"), [(21, "30 features with MERT"), (22, "31 features with MIRA")]
)
def test_mira_is_the_default_for_many_features(tune, caplog, extra, message):
    caplog.set_level("INFO")
    tune(extra_features=extra)
    assert message in caplog.text
