from types import SimpleNamespace

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.text.side import Side
from reorderlab.tuning.dev_set import DevSet
from reorderlab.tuning.objective import Objective


def search(weights, n_best, threads, sentences, beam, task):
    """The only weight is the number of words in each translation."""
    found = SimpleNamespace(text=" ".join("a" * int(weights[0])), features=[0.0])
    return [[found] for _ in sentences]


@pytest.mark.parametrize(
    ("lengths", "chosen"), [([30, 8, 10], 8), ([11, 10], 11), ([30, 15, 20], 15)]
)
def test_a_start_whose_output_is_far_too_long_is_drawn_again(lengths, chosen, monkeypatch):
    monkeypatch.setattr(_core, "feature_rows", lambda lists, width: np.zeros((len(lists), width)))
    target = Side(role="target", language="xx", tokenized=True)
    objective = Objective([[" ".join("a" * 10)]] * 7, target, False)
    dev = DevSet(SimpleNamespace(search=search), range(7), objective, beam=5, n_best=1)
    first = dev.begin(np.array([length], float) for length in lengths)
    assert (first.weights.tolist(), first.lists.sentence_count) == ([chosen], 7)
