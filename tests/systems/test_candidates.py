import numpy as np
import pytest

from reorderlab.base.errors import UserError
from reorderlab.outputs.candidates import read_candidates
from reorderlab.text.candidate import Candidate
from reorderlab.text.side import Side
from reorderlab.tuning.fixed_lists import tune_on_lists
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.pool import Pool


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "0 ||| a b  ||| LM0= -9 TM0= -1 2e-1 ||| -3.5",
            ("a b", -3.5, {"LM0": -9, "TM0": -1, "TM0.2": 0.2}),
        ),
        ("0 ||| a ||| lm: -9 ||| -3 ||| 0-0 1-1", ("a", -3, {"lm": -9})),
        ("0 ||| a ||| F0=-9 F1=2 ||| -3", ("a", -3, {"F0": -9, "F1": 2})),
        ("0 ||| a ||| b|c <s> ||| ||| 1", ("a ||| b|c <s>", 1, {})),
        ("0 |||  ||| F= 1 ||| 0", ("", 0, {"F": 1})),
        ("0 ||| a b ||| -2", ("a b", -2, {})),
        ("\ufeff0 ||| a\u00a0b\r", ("a b", 0, {})),
        ('{"id": 0, "text": " a\\nb", "score": -1, "features": {"f": 2}}', ("a\nb", -1, {"f": 2})),
        ('{"candidates": ["a"]}', ("a", 0, {})),
    ],
)
def test_forms_of_a_candidate(line, expected):
    assert read_candidates(["", line, ""], "list").lists == {0: [Candidate(*expected)]}


@pytest.mark.parametrize(
    "line",
    [
        "just text",
        "one ||| a ||| F= 1 ||| 0",
        "0 ||| a ||| F= 1",
        "0 ||| a ||| F= x ||| 0",
        "0 ||| a ||| F= 1 ||| nan",
        '{"id": 0, "text": "a"',
        '{"id": "0", "text": "a"}',
        '{"id": 0, "text": 5}',
        '{"id": 0, "text": "\\ud800"}',
        '{"id": 0, "text": "a", "score": NaN}',
        '{"candidates": "a"}',
    ],
)
def test_a_malformed_line_is_named(line):
    first = '{"id": 0, "text": "a"}' if line.startswith("{") else "0 ||| a"
    with pytest.raises(UserError, match=r"^list, line 2: "):
        read_candidates([first, line], "list")


def test_lists_must_fit_the_source():
    lists = read_candidates(["2 ||| c", "0 ||| a", "2 ||| d"], "list")
    texts = [
        [candidate.text for candidate in candidates]
        for candidates in lists.beside(["x", "", "y"], "source")
    ]
    assert texts == [["a"], [], ["c", "d"]]
    with pytest.raises(UserError, match="no candidate for ID 1, which is line 2 of source"):
        lists.beside(["x", "y", "z"], "source")
    with pytest.raises(UserError, match="counted from 1"):
        read_candidates(["1 ||| a"], "list").beside(["x"], "source")


@pytest.mark.parametrize("scale", [0.01, 1000])
def test_tuning_on_lists_finds_the_feature_that_tells_whatever_the_scores_scale(scale):
    random, count = np.random.default_rng(1), 60
    objective = Objective([["a b c d"]] * count, Side(role="target", language="xx", tokenized=True))
    features = np.column_stack(
        [scale * random.normal(size=2 * count), [0, 1] * count, [7] * 2 * count]
    )
    statistics = objective.statistics([["d c b a", "a b c d"]] * count)
    pool = Pool(np.arange(count, dtype=np.int32).repeat(2), features.astype("f4"), statistics)
    start = np.array([1.0, 0, 0])
    weights = tune_on_lists(pool, start, seed=1)
    assert (
        pool.best_first(weights).first_scores()[1]
        > 95
        > 70
        > pool.best_first(start).first_scores()[1]
    )
