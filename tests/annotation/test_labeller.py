import pytest

from reorderlab.annotation.roles.labeller import RoleLabeller, train_labeller
from reorderlab.annotation.roles.labelling import check_propbank, read_propbank
from reorderlab.base.errors import UserError
from reorderlab.base.linear_classifier import LinearClassifier
from reorderlab.text.sentence import Frame, Role, Sentence
from support.generated_treebank import write_treebank
from support.sentences import conllu


def test_the_labeller_learns_predicates_spans_and_adjuncts_and_is_stored_as_data(tmp_path):
    write_treebank(tmp_path / "train", 150)
    train_labeller(read_propbank(tmp_path / "train", None), 1, tmp_path / "model")
    unseen = write_treebank(tmp_path / "dev", 30, seed=2)
    labeller = RoleLabeller(tmp_path / "model")
    assert labeller(unseen) == [sentence.frames for sentence in unseen]
    assert labeller([Sentence(()), Sentence.unparsed(["saw"])]) == [(), ()]
    assert {path.suffix for path in (tmp_path / "model").iterdir()} == {".json", ".npz"}

    (tmp_path / "model/labels.npz").write_bytes((tmp_path / "model/labels.npz").read_bytes()[:99])
    with pytest.raises(UserError, match=r"labels\.npz is truncated"):
        RoleLabeller(tmp_path / "model")


def test_roles_without_trees_are_joined_to_the_treebank_by_sent_id(tmp_path):
    roles = conllu("# sent_id = b", "1 x _ _ go.01 A0:2 A0:2-2", "2 y _ _ _ _ _")
    trees = conllu("# sent_id = a", "1 z 0 root", "", "# sent_id = b", "1 x 0 root", "2 y 1 obj")
    (tmp_path / "roles").write_text(roles)
    (tmp_path / "trees").write_text(trees)
    (sentence,) = read_propbank(tmp_path / "roles", None, tmp_path / "trees")
    assert (sentence.words[1].relation, sentence.frames[0].arguments) == ("obj", [("ARG0", 1, 2)])
    with pytest.raises(UserError, match=r"line 2: .*`annotation\.treebank`"):
        list(read_propbank(tmp_path / "roles", None))
    with pytest.raises(UserError, match="has no semantic roles"):
        check_propbank(tmp_path / "trees")


def test_of_overlapping_roles_the_first_stays():
    roles = [Role("A", 3, 5), Role("B", 4, 6), Role("C", 0, 3), Role("D", 0, 1)]
    assert [role.label for role in Frame.of(2, "x", roles).roles] == ["D", "V", "A"]


def test_a_single_class_is_always_chosen_with_a_warning(caplog):
    classifier = LinearClassifier.train([["a"], ["b"]], ["only"] * 2, c=1, seed=1)
    assert classifier.log_probabilities([["c"]]).tolist() == [[0]]
    assert "always chosen" in caplog.text
