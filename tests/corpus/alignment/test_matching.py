from math import log

import numpy as np
import pytest

from reorderlab.corpus.alignment.error_rate import score_links
from reorderlab.corpus.alignment.matching import (
    agreement,
    best_of_words,
    cosines,
    margins,
    match,
    mutual_best,
    support,
)
from reorderlab.encoder.encoding import Encoded


def sentence(*words):
    """Each letter is a subword, and unlike every other letter."""
    letters = [ord(letter) - ord("a") for word in words for letter in word]
    numbers = [number for number, word in enumerate(words) for _ in word]
    vectors, unread = np.eye(26, dtype=np.float32)[letters], np.zeros(len(words), bool)
    return Encoded(vectors, np.array(numbers, int), len(words), unread)


def pairs(links):
    return [link[:2] for link in links]


def test_cosines():
    found = cosines(np.float32([[3, 4], [0, 0]]), np.float32([[2, 0], [-3, -4]]))
    assert found == pytest.approx(np.array([[0.6, -1], [0, 0]]))


def test_agreement_is_the_lesser_of_the_two_softmaxes():
    scores = 0.02 * np.float32([[log(3), 0], [log(9), 0]])
    assert agreement(scores) == pytest.approx(np.array([[1 / 4, 1 / 4], [3 / 4, 1 / 10]]))


def test_words_take_their_best_pair_of_subwords():
    of_subwords = np.float32([[1, 2, 3], [6, 5, 4], [7, 8, 9]])
    found = best_of_words(of_subwords, sentence("ab", "", "c"), sentence("a", "bc"))
    assert found.tolist() == [[6, 5], [0, 0], [7, 9]]


def test_support_falls_with_distance_and_is_the_same_in_either_order():
    strengths = np.zeros((3, 9), np.float32)
    strengths[1, 4] = 1
    beside = [1, 2, 2, 6, 3, 6, 2, 2, 1]
    expected = np.array([beside, [0, 0, 0, 3, 0, 3, 0, 0, 0], beside]) / 100
    assert support(strengths) == pytest.approx(expected)


def test_mutual_best_gives_a_word_one_link_at_most():
    strengths = np.float32([[5, 5, 0], [4, 1, 0], [0, 0, 2]])
    assert np.argwhere(mutual_best(strengths)).tolist() == [[0, 0], [2, 2]]


def test_a_compound_has_two_links_or_one_precise_link():
    source, target = sentence("ab", "", "c"), sentence("c", "a", "b")
    assert pairs(match(source, target)) == [(0, 1), (0, 2), (2, 0)]
    assert pairs(match(source, target, precise=True)) in ([(0, 1), (2, 0)], [(0, 2), (2, 0)])


def test_repeated_words_follow_their_neighbours():
    links = match(sentence(*"abcdeaf"), sentence(*"eafdabc"))
    assert pairs(links) == [(0, 4), (1, 5), (2, 6), (3, 3), (4, 0), (5, 1), (6, 2)]


def test_proposals_settle_a_tie():
    source, target = sentence("a"), sentence(*"abba")
    assert match(source, target) == [(0, 0, pytest.approx(0.5)), (0, 3, pytest.approx(0.5))]
    # Two votes of 0.03, at a temperature of 0.02.
    strength = pytest.approx(1 / (1 + np.exp(-3)), abs=1e-4)
    assert match(source, target, [[(0, 3)], [(0, 3)]]) == [(0, 3, strength)]


@pytest.mark.parametrize("empty", [sentence(), sentence("")])
def test_an_empty_side_has_no_links(empty):
    assert match(empty, sentence("a")) == match(sentence("a"), empty) == []


def test_possible_links_count_for_precision_only():
    gold = [([(0, 0), (3, 3)], [(0, 0), (1, 1), (3, 3)])]
    assert score_links([[(0, 0), (1, 1), (2, 2)]], gold) == pytest.approx((200 / 3, 50, 40))


def test_cosines_do_not_depend_on_the_order_of_the_sum():
    rows, columns = np.random.default_rng(1).normal(size=(2, 40, 768)).astype(np.float32)
    whole = cosines(rows, columns)
    assert np.array_equal(whole, np.vstack([cosines(row[None], columns) for row in rows]))


def test_a_margin_is_over_the_best_rival_that_is_not_adjacent():
    alike = np.float32([[9, 8, 4, 1], [8, 0, 0, 0], [2, 0, 0, 7]])
    assert margins(alike, np.array([0, 2]), np.array([0, 3])).tolist() == [5, 5]
