import pytest

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.models.model import Model
from reorderlab.models.preordering.corpus import preorder_links
from reorderlab.models.preordering.preorderer import Preorderer
from reorderlab.models.registry import make_model
from reorderlab.text.sentence import Sentence
from support.sentences import aligned, from_tree

PLAIN = from_tree("(S (NP (PRP I)) (VP (VBD saw) (NP (DT the) (NN dog))))")
ASIDE = from_tree("(S (NP (PRP I)) (VP (VBD saw) (, ,) (NP (DT the) (NN dog))))")


def trained(folder, **settings):
    model = make_model(settings)
    pairs = [(PLAIN, aligned(4, "0-0 1-3 2-1 3-2")), (ASIDE, aligned(5, "0-0 1-4 2-3 3-1 4-2"))]
    model.train(
        [example for pair in pairs for example in model.examples(*pair)] * 30, folder, seed=1
    )
    return model


@pytest.mark.parametrize("kind", ["constituent", "dependency-pair", "head-modifier", "word-pair"])
def test_phrases_move_whole_but_never_across_punctuation(kind, tmp_path):
    permutation = Preorderer([(trained(tmp_path, kind=kind), tmp_path)]).permutation
    assert permutation(PLAIN) == [0, 2, 3, 1]
    assert permutation(ASIDE) == [0, 1, 2, 3, 4]
    assert permutation(Sentence.unparsed(PLAIN.forms)) == [0, 1, 2, 3]


@pytest.mark.parametrize(
    "settings",
    [
        {"kind": "constituent", "side": "rightmost"},
        {"kind": "word-pair", "score": "log-probabilities"},
    ],
)
def test_a_models_short_cut_gives_its_factors_preferences(settings, tmp_path):
    model = trained(tmp_path, **settings)
    classifier = model.load(tmp_path)
    expected = [
        pytest.approx(preference, abs=1e-3)
        for preference in Model.preferences(model, classifier, ASIDE)
    ]
    assert list(model.preferences(classifier, ASIDE)) == expected != []


def test_links_follow_their_words(tmp_path):
    write_lines(tmp_path / "links", ["0-0 1-2 2-1", ""])
    write_lines(tmp_path / "orders", ["1 2 0", ""])
    preorder_links(tmp_path / "links", tmp_path / "orders", tmp_path / "moved")
    assert list(stored_lines(tmp_path / "moved")) == ["0-2 1-1 2-0", ""]
