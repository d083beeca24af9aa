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
from reorderlab.tuning.dev_set import DevSet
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


def count_steps(monkeypatch, die_at=None):
    monkeypatch.undo()
    calls, real = [], DevSet.step

    def counted(*arguments):
        calls.append(1)
        if len(calls) == die_at:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(DevSet, "step", counted)
    return calls


def test_blank_lines_are_skipped_and_tuning_gains(tune):
    rows = [line.split("\t") for line in tune(iterations=2)[1].splitlines()[1:]]
    assert int(rows[0][2]) == 30 * 10
    assert max(float(row[1]) for row in rows) > float(rows[0][1])


@pytest.mark.parametrize(("killed_seed", "steps"), [(1, 1), (2, 3)])
def test_a_killed_run_resumes_only_from_its_own_checkpoints(tune, monkeypatch, killed_seed, steps):
    undisturbed = tune()
    count_steps(monkeypatch, die_at=3)
    with pytest.raises(KeyboardInterrupt):
        tune(killed_seed)
    calls = count_steps(monkeypatch)
    assert tune() == undisturbed
    assert len(calls) == steps


def columns(history):
    header, *rows = (line.split("\t") for line in history.splitlines())
    return dict(
        zip(header, np.array([[c or "nan" for c in row] for row in rows], float).T, strict=True)
    )


def test_each_run_starts_from_its_own_weights(tune):
    first, second = (json.loads(tune(seed, iterations=1)[0]) for seed in (1, 2))
    assert first.pop("unknown-penalty") == second.pop("unknown-penalty") == 1
    for name in first:
        assert first[name] != second[name] and first[name] * second[name] > 0


def test_a_run_stops_once_two_whole_searches_promise_nothing_more(tune):
    longer = columns(tune(iterations=12)[1])
    stopped = columns(tune(iterations=12, stop_early=True)[1])
    count = 5 + (longer["promise"][4:] < 0.05).argmax()
    assert stopped["bleu"].tolist() == longer["bleu"][:count].tolist()
    assert stopped["converged"].tolist() == [0] * (count - 1) + [1]


@pytest.mark.parametrize(
    ("iterations", "beams"), [(2, [30, 30]), (3, [7, 30, 30]), (6, [7, 7, 7, 30, 30, 30])]
)
def test_the_first_searches_are_narrow_but_never_the_last_two(tune, iterations, beams):
    assert columns(tune(iterations=iterations)[1])["beam"].tolist() == beams


def test_a_run_goes_on_from_its_best_weights_and_keeps_them(tune, monkeypatch):
    origins, real = [], optimizers.OPTIMIZERS["min-risk"]

    def good_only_once(problem):
        origins.append(problem.weights.tolist())
        return real(problem) if len(origins) == 1 else -9 * problem.weights

    monkeypatch.setattr(loop, "NARROW_ITERATIONS", 0)
    monkeypatch.setattr(loop, "STEPS_ON_SAME_LISTS", 1)
    monkeypatch.setitem(optimizers.OPTIMIZERS, "min-risk", good_only_once)
    weights, history = tune()
    assert columns(history)["bleu"].argmax() == 1
    assert origins[1:] == [list(json.loads(weights).values())] * 3


@pytest.mark.parametrize("confirmed", [True, False])
def test_a_narrow_search_wins_only_if_the_whole_beam_confirms_it(tune, monkeypatch, confirmed):
    start, _ = tune(iterations=1)
    # From the start on, every step loses.
    monkeypatch.setitem(optimizers.OPTIMIZERS, "min-risk", lambda problem: -problem.start)
    monkeypatch.setattr(loop, "_most_promising", lambda _, problem, __: (-problem.start, 0))
    monkeypatch.setattr("reorderlab.tuning.dev_set.MOST_HALVINGS", 0)
    if not confirmed:
        monkeypatch.setattr(DevSet, "objective_with", lambda *_: -1)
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
    guarded = columns(tune(iterations=3)[1])
    monkeypatch.setattr("reorderlab.tuning.dev_set.MOST_HALVINGS", 0)
    unguarded = columns(tune(iterations=3)[1])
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
