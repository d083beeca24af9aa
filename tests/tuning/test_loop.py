import json
from random import Random

import numpy as np
import pytest

from reorderlab.base.files import write_json_lines, write_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.extraction import extract_phrases
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.settings import Phrases, Search
from reorderlab.decoding.system import SystemSpec
from reorderlab.models.factors.factor_set import Feature
from reorderlab.models.factors.span_match import SpanMatchFactors
from reorderlab.models.factors.storage import write_factors
from reorderlab.text.side import Side
from reorderlab.tuning import loop, optimizers
from reorderlab.tuning.history import Round, has_converged
from reorderlab.tuning.settings import Tuning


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
        *(tmp_path / name for name in ("source", "target", "links")),
        Phrases(max_length=3),
        tmp_path / "table",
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

    def run(seed=1, extra_features=0, second_references=None, **settings):
        features = [Feature(str(number), 0) for number in range(extra_features)]
        write_factors(tmp_path / "factors", features, [SpanMatchFactors(extra_features, [])] * 32)
        second_dev = None
        if second_references:
            write_json_lines(tmp_path / "second", zip(second_references))
            second_dev = loop.DevFiles(
                tmp_path / "dev", tmp_path / "second", [tmp_path / "factors"]
            )
        loop.tune(
            system,
            Tuning(**{"iterations": 4, "n_best": 10, "stop_early": False} | settings),
            [seed],
            text=tmp_path / "dev",
            references=tmp_path / "references",
            factors=[tmp_path / "factors"],
            weights_file=tmp_path / "weights",
            history_file=tmp_path / "history",
            checkpoint_folder=tmp_path / "checkpoints",
            second_dev=second_dev,
        )
        return (tmp_path / "weights").read_text(), (tmp_path / "history").read_text()

    def translate(weights):
        batch = Batch.read(system, tmp_path / "dev", [tmp_path / "factors"])
        values = [json.loads(weights)[feature.name] for feature in system.features([[]])]
        return [best.text for (best,) in batch.search(values)]

    run.translate = translate
    return run


def count_optimizations(monkeypatch, die_at=None):
    monkeypatch.undo()
    calls, real = [], optimizers.OPTIMIZERS["min-risk"]

    def counted(*arguments):
        calls.append(1)
        if len(calls) == die_at:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setitem(optimizers.OPTIMIZERS, "min-risk", counted)
    return calls


def test_blank_lines_are_skipped_and_tuning_gains(tune):
    rows = [line.split("\t") for line in tune(iterations=2)[1].splitlines()[1:]]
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


def columns(history):
    header, *rows = (line.split("\t") for line in history.splitlines())
    return dict(zip(header, np.array(rows, float).T, strict=True))


def test_each_run_starts_from_its_own_weights(tune):
    first, second = (json.loads(tune(seed, iterations=1)[0]) for seed in (1, 2))
    assert first.pop("unknown-penalty") == second.pop("unknown-penalty") == 1
    for name in first:
        assert first[name] != second[name] and first[name] * second[name] > 0


def test_a_run_stops_at_its_first_step_that_is_too_short_to_matter(tune):
    longer = columns(tune(iterations=20)[1])
    stopped = columns(tune(iterations=20, stop_early=True)[1])
    steps, growths = longer["step"][1:], longer["candidates"][1:] / longer["candidates"][:-1]
    best = np.maximum.accumulate(longer["objective"])
    stalled = np.append([False] * 4, best[5:] - best[:-5] < 0.05)
    is_short = (steps < 0.08) & (longer["halvings"][1:] == 0) & (np.diff(best) <= 0.1)
    settled = is_short & ((steps < 0.02) | (growths < 1.01) | stalled)
    assert stopped["bleu"].tolist() == longer["bleu"][: 2 + settled.argmax()].tolist()
    assert 2 < len(stopped["bleu"]) < 18


@pytest.mark.parametrize(
    ("objectives", "step", "converged"),
    [
        ([30, 31, 31, 31, 31, 31, 31.04], 0.05, True),
        ([30, 31, 31, 31, 31, 31, 31.04], 0.3, False),  # still exploring
        ([30, 31, 31, 31, 31, 31, 31.1], 0.05, False),
        ([30, 31, 31, 31], 0.05, False),
    ],
)
def test_an_optimiser_that_never_rests_stops_when_it_gains_nothing(objectives, step, converged):
    history = [
        Round(n, value, 2**n, value, 1, step, 0, 30, None) for n, value in enumerate(objectives, 1)
    ]
    assert has_converged(history) == converged


def test_a_run_does_not_stop_while_it_gains():
    def history(last):
        return [
            Round(n, value, 100, value, 1, 0.01, 0, 30, None)
            for n, value in enumerate([30, last], 1)
        ]

    assert has_converged(history(30.05))
    assert not has_converged(history(30.5))


def test_the_beam_is_narrow_until_the_first_short_step(tune):
    found = columns(tune(iterations=20, stop_early=True)[1])
    first = 1 + ((found["step"] < 0.08) & (found["halvings"] == 0))[1:].argmax()
    assert found["beam"].tolist() == [7] * first + [30] * (len(found["beam"]) - first)


@pytest.mark.parametrize("confirmed", [True, False])
def test_a_narrow_search_wins_only_if_the_whole_beam_confirms_it(tune, monkeypatch, confirmed):
    monkeypatch.setattr(loop, "SHORT_STEP", 0)
    monkeypatch.setattr("reorderlab.tuning.history.SHORT_STEP", 0)
    start, _ = tune(iterations=1)
    # From the start on, every step loses.
    monkeypatch.setitem(optimizers.OPTIMIZERS, "min-risk", lambda problem: -problem.start)
    monkeypatch.setattr("reorderlab.tuning.dev_set.MOST_HALVINGS", 0)
    if not confirmed:
        monkeypatch.setattr(loop.DevSet, "objective_with", lambda *_: -1)
    weights, history = tune(iterations=3)
    assert columns(history)["beam"].tolist() == [7, 30, 30]
    assert columns(history)["bleu"].argmax() == 0
    assert (weights == start) == confirmed


def test_the_history_says_whether_a_run_was_cut_short(tune):
    assert columns(tune(iterations=2)[1])["converged"][-1] == 0
    assert columns(tune(iterations=12, stop_early=True)[1])["converged"][-1] == 1


def test_a_step_that_would_collapse_is_halved(tune, monkeypatch):
    def reckless(problem):
        """Against the rules' scores and the language model."""
        weights = problem.weights
        return np.where(np.arange(len(weights)) < 5, -0.6 * weights, weights)

    monkeypatch.setitem(optimizers.OPTIMIZERS, "min-risk", reckless)
    guarded = columns(tune(iterations=2)[1])
    monkeypatch.setattr("reorderlab.tuning.dev_set.MOST_HALVINGS", 0)
    unguarded = columns(tune(iterations=2)[1])
    assert guarded["halvings"][1] > 0
    assert guarded["bleu"][1] > unguarded["bleu"][1] + 3


@pytest.mark.parametrize(("extra", "warns"), [(21, False), (22, True)])
def test_mert_warns_of_many_features(tune, caplog, extra, warns):
    tune(extra_features=extra, optimizer="mert", iterations=1)
    assert ("MERT is unreliable with 31 features" in caplog.text) == warns


def test_a_second_dev_set_chooses_among_the_iterations(tune):
    first, _ = tune(iterations=1)
    best, history = tune()
    assert best != first
    chosen, longer_history = tune(second_references=tune.translate(first))
    assert chosen == first
    rows = [line.rsplit("\t", 1) for line in longer_history.splitlines()]
    assert [start for start, _ in rows] == history.splitlines()
    assert [last for _, last in rows[:2]] == ["second_objective", "100.0000"]
