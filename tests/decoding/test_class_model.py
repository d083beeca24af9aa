from collections import Counter
from itertools import pairwise
from math import log
from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.decoding.class_model import StoredClassModel, read_given_classes, train_class_model
from reorderlab.decoding.settings import ClassModel
from reorderlab.text.side import Side
from support.generated_corpus import ADJECTIVES, NOUNS, VERBS

SIDE = Side(role="target", language="en", tokenized=True)


def test_induced_classes_are_the_parts_of_speech(tmp_path):
    random, pattern = Random(1), [ADJECTIVES, NOUNS, VERBS, ["the"], NOUNS]
    write_lines(tmp_path / "text", (" ".join(map(random.choice, pattern)) for _ in range(500)))
    train_class_model([tmp_path / "text"], ClassModel(classes=4), SIDE, tmp_path / "model")
    model = StoredClassModel(tmp_path / "model")
    found = {
        frozenset(word for word in model.classes if model.classes[word] == name)
        for name in model.classes.values()
    }
    assert found == set(map(frozenset, pattern))
    assert model.score(["old", "dog", "met", "the", "king"]) > -0.1
    assert model.score(["dog", "old", "met", "the", "king"]) < -10


def test_no_single_move_makes_the_text_likelier(tmp_path):
    random = Random(2)
    lines = [random.choices("abcdefgh", range(1, 9), k=random.randint(0, 6)) for _ in range(40)]
    write_lines(tmp_path / "text", map(" ".join, lines))

    def likelihood(classes):
        pairs = [p for line in lines for p in pairwise([None, *map(classes.get, line), None])]
        sizes = Counter(first for first, _ in pairs)
        return sum(n * log(n / sizes[a] / sizes[b]) for (a, b), n in Counter(pairs).items())

    classes = dict(_core.induce_classes([tmp_path / "text"], 3))
    moves = [likelihood(classes | {word: other}) for word in classes for other in range(3)]
    assert max(moves) == pytest.approx(likelihood(classes)) and min(moves) < max(moves) - 1


@pytest.mark.parametrize(
    "lines",
    [
        ["The\tD", "", "dog N", "the\tN", "A&B\tN"],
        ["0\tThe\t9", "10\tdog\t3", "10\tthe\t2", "10\tA&B\t1"],
    ],
)
def test_given_classes_are_read_in_both_layouts_and_encoded_like_the_text(tmp_path, lines):
    write_lines(tmp_path / "given", lines)
    assert read_given_classes(tmp_path / "given", None, SIDE) == {"the": 0, "dog": 1, "a&amp;b": 1}


def test_words_without_a_given_class_share_one(tmp_path):
    write_lines(tmp_path / "given", ["the D", "dog N"])
    write_lines(tmp_path / "text", ["the dog barks"] * 5)
    settings = ClassModel(file=tmp_path / "given")
    train_class_model([tmp_path / "text"], settings, SIDE, tmp_path / "model")
    score = StoredClassModel(tmp_path / "model").score
    assert score(["the", "dog", "new"]) == score(["the", "dog", "barks"]) > score(["the", "dog"])


@pytest.mark.parametrize(
    ("lines", "message"),
    [(["a 1", "b"], "line 2: expected a word"), (["a 1", "b 1"], "fewer than two classes")],
)
def test_broken_classes_are_refused(tmp_path, lines, message):
    write_lines(tmp_path / "given", lines)
    with pytest.raises(UserError, match=message):
        read_given_classes(tmp_path / "given", None, SIDE)
