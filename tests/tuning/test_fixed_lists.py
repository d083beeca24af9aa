import numpy as np
import pytest

from reorderlab.tuning.fixed_lists import cross_validate, tune_on_lists
from reorderlab.tuning.pool import Pool

NGRAMS = np.array([12, 11, 10, 9])
FEATURES = 30
GIVEN = np.eye(FEATURES)[0]


def lists(seed, second_tells=0, sentences=300, list_size=8):
    """The first feature tells a candidate's quality, the second may, and the others are noise."""
    random = np.random.default_rng(seed)
    features = random.normal(size=(sentences * list_size, FEATURES))
    quality = 0.4 + 0.03 * features[:, :1] + second_tells * features[:, 1:2]
    matches = random.binomial(NGRAMS, quality.clip(0, 1), (len(features), 4))
    rest = np.tile([*NGRAMS, 12, 0, 0], (len(features), 1))
    # On scales of their own, as another system's are.
    features *= np.geomspace(1e-3, 1e3, FEATURES)
    return Pool(
        np.arange(sentences, dtype=np.int32).repeat(list_size),
        features.astype(np.float32),
        np.hstack([matches, rest]).astype(np.int32),
    )


def gain_on(pool, weights):
    return pool.best_first(weights).first_scores()[1] - pool.best_first(GIVEN).first_scores()[1]


def test_features_that_are_noise_neither_promise_a_gain_nor_lose_on_new_lists():
    results, new = [cross_validate(lists(seed), GIVEN, 1) for seed in range(5)], lists(9, 0, 3000)
    assert np.mean([result.gain.gain for result in results]) < 0.1
    assert np.mean([gain_on(new, result.weights) for result in results]) > -0.1


def test_a_telling_feature_is_used_and_its_gain_foreseen():
    weights, _, gain = cross_validate(lists(1, second_tells=0.08), GIVEN, 1)
    low, high = gain.interval
    assert 1 < low < gain_on(lists(9, 0.08, 3000), weights) < high


@pytest.mark.parametrize("shape", [{"sentences": 3}, {"list_size": 1}])
def test_lists_that_teach_nothing_keep_their_order(shape, caplog):
    caplog.set_level("INFO")
    assert tune_on_lists(lists(1, **shape), GIVEN, 1).tolist() == GIVEN.tolist()
    assert "Cross-validated gain: +0.00" in caplog.text
    assert "keep the given order" in caplog.text
