from math import exp, log

import numpy as np
import pytest

from reorderlab.evaluation.order_errors.classifier import Seam
from reorderlab.evaluation.order_errors.moves import Departure, Move, departures
from reorderlab.evaluation.order_errors.weighing import weigh
from reorderlab.text.derivation import Link

WORDS = ["she", "the", "door", "opened", "slowly"]


def links(*places, strength=1.0):
    """Each word's place in the reference, or None."""
    return [Link(word, place, strength) for word, place in enumerate(places) if place is not None]


def seams(move=(1, 3, 4), odds=0.0, length=5):
    start, pivot, stop = move
    rows = np.full((length, len(Seam)), -40, np.float32)
    rows[start, Seam.START] = rows[pivot, Seam.PIVOT] = rows[stop - 1, Seam.END] = odds
    return rows


def the_error(odds):
    return [(range(1, 3), range(3, 4), pytest.approx(1 / (1 + exp(-odds))))]


def test_a_move_swaps_two_stretches():
    assert Move(1, 3, 4).applied(WORDS) == ["she", "opened", "the", "door", "slowly"]


@pytest.mark.parametrize(
    ("places", "edges"),
    [
        ((), []),
        ((0, 1, 5), []),
        ((1, 0), [((0, 1), (1, 2), (2, 3))]),
        ((0, 2, 3, 1, 4), [((1, 2), (3, 4), (4, 5))]),
        ((0, None, 2, None, 1, None), [((1, 3), (3, 5), (5, 7))]),
        ((1, 0, 3, 2), [((0, 1), (1, 2), (2, 3)), ((2, 3), (3, 4), (4, 5))]),
    ],
)
def test_each_swap_is_one_departure(places, edges):
    expected = [Departure(*(range(*edge) for edge in own)) for own in edges]
    assert list(departures(links(*places), len(places))) == expected


@pytest.mark.parametrize(
    ("reference", "odds"),
    [
        (links(0, 2, 3, 1, 4), 2),
        (links(0, None, 2, 1, 3), 2),
        (links(0, 2, 3, 1, 4, strength=0), 2 - 1.5),
        (links(0, 5, 6, 1, 7), 2 - 0.7 * log(4)),
        (links(0, None, None, 1, 2), -3.5),
        ([], -3.5),
    ],
    ids=["reversed", "unlinked edge", "guessed", "far apart", "silent", "no links"],
)
def test_the_reference_adds_to_the_odds_of_the_seams(reference, odds):
    assert weigh(WORDS, seams(odds=1), [reference]) == the_error(4 / 3 + odds)


def test_another_order_without_seams_is_no_error():
    assert weigh(WORDS, seams(odds=-10), [links(0, 2, 3, 1, 4)]) == []


def test_any_references_order_is_right():
    reversed_, same, silent = links(0, 2, 3, 1, 4), links(0, 1, 2, 5, 6), links(0)
    assert weigh(WORDS, seams(odds=9), [reversed_, same]) == []
    assert weigh(WORDS, seams(odds=9), [same, reversed_]) == []
    assert weigh(WORDS, seams(), [reversed_, silent]) == the_error(-3.5)


def test_a_wrong_word_explains_seams_away():
    rows = seams()
    rows[2, Seam.WORDING] = log(3)  # so a quarter is left, whose root is a half
    assert weigh(WORDS, rows, [links(0, 2, 3, 1, 4)]) == the_error(2 + log(1 / 2))


def test_one_move_is_one_error_though_it_blurs_the_next_place():
    rows = seams()
    rows[2, Seam.PIVOT] = -0.5
    assert weigh(WORDS, rows, [[]]) == the_error(-3.5)


def test_moved_punctuation_is_no_departure():
    words = ["yes", ",", "we", "do"]
    assert weigh(words, seams((1, 2, 4), -5, 4), [links(0, 3, 1, 2)]) == []


@pytest.mark.parametrize("length", [0, 1])
def test_an_error_needs_two_words(length):
    assert weigh(WORDS[:length], np.zeros((length, len(Seam)), np.float32), [[]]) == []
