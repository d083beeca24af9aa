import numpy as np
import pytest

from reorderlab.models.factors.storage import read_factors, write_factors
from reorderlab.text.derivation import Derivation
from support.random_systems import RandomSystem

KINDS = ["word-order", "sibling-order", "neighbours", "span-match"]


@pytest.mark.parametrize("kind", KINDS)
def test_stored_factors_score_the_same_and_shuffled_ones_do_not(kind, tmp_path):
    system = RandomSystem("chart", kind, 3, tmp_path, size=12)
    derivations = [Derivation.of_translation(entry) for entry in system.decode(20, n_best=20)[0]]

    def scores(factors):
        return [factors.score(derivation).tolist() for derivation in derivations]

    original = system.factors[0]
    write_factors(tmp_path / "factors", [], [original])
    assert list(map(scores, read_factors(tmp_path / "factors"))) == [scores(original)]
    first, again = (original.shuffled(np.random.default_rng(1)) for _ in range(2))
    assert scores(first) == scores(again) != scores(original)
