from math import log

import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json, write_json_lines
from reorderlab.models.tagging import PLACEMENT, Tagging, attributes, reordering_tags
from reorderlab.models.training.classifier import train_classifier
from reorderlab.text.derivation import Derivation, Link, Step
from reorderlab.text.sentence import Sentence, Word
from support.sentences import aligned

FIGURE_1 = aligned(7, "0-2 2-1 3-3 3-4 4-6 5-5 6-5")
SWAPPED = (["a", "b"], ["A", "B"], ["BEGIN-Rreorder", "END-Lreorder"])
MONOTONE = (["c", "d"], ["C", "D"], ["BEGIN-Rmono", "END-Lmono"])


def sentence(forms):
    return Sentence(tuple(Word(form, form, form.upper(), "X", None, "root") for form in forms))


def test_the_sequence_and_tags_of_figure_1():
    places = PLACEMENT.places(FIGURE_1)
    assert sorted(places, key=lambda word: places[word].position) == [2, 0, 1, 3, 5, 6, 4]
    assert " ".join(reordering_tags(FIGURE_1)) == (
        "BEGIN-Rmono Unalign Lreorder-Rmono Lmono-Rmono Lmono-Rreorder Lreorder-Rmono END-Lmono"
    )


@pytest.mark.parametrize(
    ("size", "links", "kept"), [(1, "0-0", 0), (5, "0-0 4-1", 1), (6, "0-0 5-1", 0)]
)
def test_training_drops_single_words_and_long_unaligned_runs(size, links, kept):
    assert len(Tagging().examples(sentence("a" * size), aligned(size, links))) == kept


def test_words_have_windows_of_up_to_three_and_tags_of_up_to_five():
    middle = [attribute.split()[1:] for attribute in attributes("abcde", "ABCDE")[2]]
    assert {len(window) for window in middle if window[0].islower()} == {1, 2, 3}
    assert {len(window) for window in middle if window[0].isupper()} == {1, 2, 3, 4, 5}


def test_features_count_mismatches_and_sum_log_marginals(tmp_path):
    model = Tagging(score="both")
    model.train([SWAPPED, MONOTONE] * 20, tmp_path, seed=1)
    crf = model.load(tmp_path)
    factors = model.factors(crf, sentence("ab"))
    first, second = crf.marginals(attributes("ab", "AB"))
    expected = log(first["BEGIN-Rreorder"]) + log(second["END-Lreorder"])
    assert factors.score(aligned(2, "0-1 1-0")) == pytest.approx([0, expected])
    assert factors.score(aligned(2, "0-0 1-1"))[0] == 2
    assert model.factors(crf, sentence("a")).factors == []


def test_an_unaligned_word_follows_its_predecessor_into_another_rule(tmp_path):
    """`eat [the apple]`, in which `the` has no link and `apple` belongs before `eat`."""
    words, model = sentence(["eat", "the", "apple"]), Tagging(penalties=[(0, 0.1)])
    model.train(model.examples(words, aligned(3, "0-1 2-0")) * 20, tmp_path, seed=1)
    factors = model.factors(model.load(tmp_path), words)

    def mismatches(eat, apple):
        steps = [
            Step(range(1), range(eat, eat + 1), (Link(0, eat),)),
            Step(range(1, 3), range(apple, apple + 1), (Link(2, apple),)),
        ]
        in_target_order = sorted(steps, key=lambda step: step.target.start)
        return factors.score(Derivation(("x", "x"), tuple(in_target_order))).item()

    assert (mismatches(eat=1, apple=0), mismatches(eat=0, apple=1)) == (0, 1)


def test_the_penalty_is_chosen_on_held_out_text(tmp_path):
    model = Tagging(penalties=[(1e6, 0), (0, 0.1), (1e6, 0)])
    model.train([SWAPPED, MONOTONE] * 20, tmp_path, seed=1)
    for example in (SWAPPED, MONOTONE):
        assert model.load(tmp_path).best_labels(attributes(*example[:2])) == example[2]


def test_labels_of_one_class_give_a_warning_and_a_model(tmp_path, caplog):
    write_json_lines(tmp_path / "labels", [[MONOTONE]] * 40)
    train_classifier(
        Tagging(), tmp_path / "labels", 1, folder=tmp_path / "crf", accuracy=tmp_path / "a"
    )
    assert "of one class" in caplog.text
    assert read_json(tmp_path / "a") == [
        {"part": "token", "examples": 4, "accuracy": 100, "majority": 50},
        {"part": "sentence", "examples": 2, "accuracy": 100, "majority": 100},
    ]


def test_a_truncated_crf_is_refused(tmp_path):
    Tagging().train([SWAPPED] * 4, tmp_path, seed=1)
    path = tmp_path / "tags.crfsuite"
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(UserError, match="truncated"):
        Tagging().load(tmp_path)
