from math import log

import pytest

from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.trees.completion import Completer
from reorderlab.models.head_modifier import (
    PLACEMENT,
    HeadModifier,
    dependencies,
    probability,
    reordering_type,
)
from reorderlab.text.sentence import Constituent
from support.sentences import aligned


def node(label, *children):
    return Constituent.over(label, children, 0)


def sentence_of(tree):
    return Completer()(Parse(["w"] * tree.end, tree=tree))


@pytest.fixture
def papers_sentence():
    """The tree that has the relations of the paper's Table 1."""
    w = [
        Constituent.leaf(tag, i)
        for i, tag in enumerate(["VV", "NN", "NN", "VV", "NN", "DEC", "NN"])
    ]
    clause = node("IP", node("NP", w[1], w[2]), node("VP", w[3], node("NP", w[4])))
    return sentence_of(node("VP", w[0], node("NP", node("CP", clause, w[5]), node("NP", w[6]))))


def test_relations_are_those_of_table_1(papers_sentence):
    assert [dependency.relation for dependency in sorted(dependencies(papers_sentence))] == [
        "NN NN right NP IP -/-",
        "NN VV right IP CP -/-",
        "VV DEC right CP NP -/-",
        "NN VV left VP IP -/-",
        "DEC NN right NP VP -/-",
        "NN VV left VP TOP -/-",
    ]


def test_siblings_other_than_the_head_are_part_of_the_relation():
    leaves = [Constituent.leaf(tag, i) for i, tag in enumerate(["DT", "CD", "JJ", "NN"])]
    relations = [
        dependency.relation for dependency in dependencies(sentence_of(node("NP", *leaves)))
    ]
    assert [relation.split()[-1] for relation in relations] == ["-/CD", "DT/JJ", "CD/-"]


def test_alignment_is_prepared_as_in_figure_7():
    # f2 discards e1 for e3, f4 borrows from f3, and e3 takes f2 as its anchor.
    strengths = {(1, 0): 0.1, (1, 2): 0.6, (2, 2): 0.3}
    places = PLACEMENT.places(aligned(4, "0-1 1-0 1-2 2-2", strengths))
    assert [place.position[0] for place in places.values()] == [1, 2, 2, 2]
    assert [place.linked for place in places.values()] == [True, True, False, False]


def test_the_four_types_and_their_features(papers_sentence):
    derivation = aligned(7, "0-0 1-6 2-5 3-4 4-3 5-2 6-1")
    model = HeadModifier()
    swapped = dict(model.examples(papers_sentence, derivation))
    types = [reordering_type(d, swapped[d.relation]) for d in sorted(dependencies(papers_sentence))]
    assert types == ["rm3", "rm3", "rm3", "rm1", "rm3", "rm2"]

    values = model.factors({"NN VV left VP TOP -/-": [3, 1]}, papers_sentence).score(derivation)
    assert values == pytest.approx([1, 1, 4, 0, log(0.5), log(3.05 / 4.1), 4 * log(0.5), 0])


def test_a_head_and_modifier_on_one_word_are_monotone():
    pair = sentence_of(node("NP", Constituent.leaf("JJ", 0), Constituent.leaf("NN", 1)))
    assert HeadModifier().examples(pair, aligned(2, "0-0 1-0")) == [
        ("JJ NN right NP TOP -/-", False)
    ]


def test_alpha_takes_the_place_of_the_papers_smoothing(papers_sentence):
    counts = {dependency.relation: [10, 0] for dependency in dependencies(papers_sentence)}
    relation = next(iter(counts))
    assert probability(counts, relation, swapped=True) == pytest.approx(0.02 / 10.04)
    assert probability(counts, relation, swapped=True, alpha=1) == pytest.approx(1 / 12)
    usual, smoothed = (HeadModifier(alpha=a).factors(counts, papers_sentence) for a in (None, 1))
    assert usual.factors != smoothed.factors


def test_rare_relations_count_as_unseen(tmp_path):
    model = HeadModifier(threshold=2)
    model.train([("rare", True), *[("common", True)] * 3, ("common", False)], tmp_path, seed=1)
    counts = model.load(tmp_path)
    assert probability(counts, "common", swapped=True) == pytest.approx(3.05 / 4.1)
    assert probability(counts, "rare", swapped=True) == 0.5


def test_a_subclass_cannot_override_a_method_that_would_not_be_called():
    with pytest.raises(TypeError, match="Override `batch_factors`"):
        type("Own", (HeadModifier,), {"factors": lambda *_: None, "__module__": __name__})
