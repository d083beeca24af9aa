from random import Random

import pytest

from reorderlab.models.factors.placement import LinkChoice, Placement, Ties, Unlinked
from reorderlab.models.factors.storage import read_factors, write_factors
from reorderlab.models.factors.word_order import Order, observe
from reorderlab.text.derivation import Derivation, Link, Step
from support.random_systems import (
    PLACEMENTS,
    sibling_order_factors,
    span_match_factors,
    word_order_factors,
)
from support.sentences import aligned


def targets(placement, derivation):
    return [place.position and place.position[0] for place in placement.places(derivation).values()]


@pytest.mark.parametrize(
    ("choice", "target"), [(LinkChoice.FIRST, 0), (LinkChoice.LIKELIEST, 1), (LinkChoice.LAST, 2)]
)
def test_which_link_counts(choice, target):
    derivation = aligned(1, "0-0 0-1 0-2", {(0, 0): 0.1, (0, 1): 0.5, (0, 2): 0.5})
    assert targets(Placement(choice, Unlinked.UNPLACED), derivation) == [target]


@pytest.mark.parametrize(
    ("unlinked", "expected"),
    [
        (Unlinked.UNPLACED, [None, 7, None, None, None, 3]),
        (Unlinked.FOLLOWS, [0, 7, 7, 7, 7, 3]),
        (Unlinked.BORROWS, [7, 7, 7, 7, 3, 3]),
    ],
)
def test_what_an_unlinked_word_does(unlinked, expected):
    assert targets(Placement(LinkChoice.FIRST, unlinked), aligned(6, "1-7 5-3")) == expected


@pytest.mark.parametrize(
    ("ties", "order"), [(Ties.MONOTONE, Order.MONOTONE), (Ties.SWAPPED, Order.SWAPPED)]
)
def test_how_ties_fall(ties, order):
    placement = Placement(LinkChoice.LAST, Unlinked.UNPLACED, ties)
    places = placement.places(aligned(2, "0-0 1-0"))
    assert (
        observe(placement, places, 0, [1]) == observe(placement, places, 1, [0]) == (True, (order,))
    )


def test_an_unlinked_word_stays_with_its_own_rule():
    steps = (Step(range(1, 3), range(1), (Link(2, 0),)), Step(range(1), range(1, 2), (Link(0, 1),)))
    placement = Placement(LinkChoice.FIRST, Unlinked.FOLLOWS)
    outcome = observe(placement, placement.places(Derivation(("X", "Y"), steps)), 1, [0, 2])
    assert outcome == (False, (Order.SWAPPED, Order.MONOTONE))


def test_stored_factors_score_the_same(tmp_path):
    sets = [word_order_factors(Random(1), 4, placement) for placement in PLACEMENTS]
    sets += [sibling_order_factors(Random(1), 4), span_match_factors(Random(1), 4)]
    write_factors(tmp_path / "factors", [], sets)
    derivation = aligned(4, "0-2 0-3 2-0 3-0")
    again = [factors.score(derivation).tolist() for factors in read_factors(tmp_path / "factors")]
    assert again == [factors.score(derivation).tolist() for factors in sets]
