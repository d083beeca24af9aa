"""`constituent`, `semantic-role` and their baseline `syntax-match`."""

from dataclasses import replace
from math import log

import pytest

from reorderlab.models.constituent import ConstituentModel
from reorderlab.models.factors.sibling_order import Status, Visits
from reorderlab.models.semantic_role import SemanticRoleModel
from reorderlab.models.syntax_match import SyntaxMatch
from reorderlab.text.derivation import Derivation, Gap, Step
from reorderlab.text.sentence import Frame, Role
from support.sentences import aligned, from_tree

GAVE = from_tree(
    "(S (NP (NNP Ann)) (VP (VBD gave) (NP (PRP him)) (NP (DT a) (NN book)) (ADVP (RB today))))"
)
IN_ORDER = aligned(6, "0-0 1-1 2-2 3-3 4-4 5-5")
VERB_LAST = aligned(6, "0-0 1-5 2-1 3-2 4-3 5-4")
FOUR = [(0, 2), (2, 3), (3, 5), (5, 6)]


def test_the_visit_order_and_types_of_figure_2():
    visits = Visits(aligned(6, "0-2 1-6 2-5 3-3 4-4").links)
    assert visits.order(FOUR, by_rightmost=False) == [1, 4, 2, 3]
    assert [type_.name for type_ in visits.types(FOUR, by_rightmost=False)] == ["DM", "DS", "M"]
    assert visits.order(FOUR, by_rightmost=True) == [4, 3, 1, 2]
    assert [visits.status(sibling) for sibling in FOUR] == [
        *[Status.DISCONTINUOUS, Status.CONTINUOUS, Status.CONTINUOUS, Status.UNTRANSLATED]
    ]


def test_an_unaligned_first_sibling_leads_and_unaligned_words_break_nothing():
    visits = Visits(aligned(6, "2-9 3-0 4-4 5-4").links)
    assert visits.order(FOUR, by_rightmost=False) == [1, 4, 2, 3]
    assert visits.status((3, 5)) == Status.CONTINUOUS


def test_the_features_of_table_1():
    features, leftmost, rightmost = ConstituentModel().examples(GAVE, VERB_LAST)[2]
    assert (leftmost, rightmost) == ("M", "M")
    assert features == [
        *[
            "cf1 NP NP VP",
            "cf2 NP NP VP VBD",
            "cf3 NP NP VP ADVP",
            "cf4 NP NP PRP",
            "cf5 NP NP him",
        ],
        *["cf6 NP NP NN", "cf7 NP NP book", "cf10 NP VP", "cf11 NP VP"],
        *["left NP NP CONTINUOUS", "right NP NP CONTINUOUS"],
    ]


def test_the_features_of_table_2():
    roles = [Role("ARG0", 0, 1), Role("ARG1", 3, 5), Role("ARGM-TMP", 5, 6)]
    sentence = replace(GAVE, frames=(Frame.of(1, "give.01", roles),))
    examples = SemanticRoleModel().examples(sentence, VERB_LAST)
    assert [leftmost for _, leftmost, _ in examples] == ["DM", "DS", "M"]
    general = ["rf1 V ARG1", "rf2 V ARG1 ARG0", "rf3 V ARG1 ARGM-TMP", "rf12 V", "rf13 ARG1"]
    assert examples[1][0] == [
        *general,
        *(f"{feature} / gave" for feature in general),
        *["rf4 V ARG1 VBD", "rf5 V ARG1 gave", "rf6 V ARG1 VBD"],
        *["rf7 V ARG1 NN", "rf8 V ARG1 book", "rf9 V ARG1 NP"],
        *["left V ARG1 CONTINUOUS", "right V ARG1 CONTINUOUS"],
    ]


@pytest.mark.parametrize("side", ["leftmost", "rightmost", "both"])
def test_a_features_value_is_the_sum_of_the_classifiers_log_probabilities(side, tmp_path):
    model = ConstituentModel(side=side, l1=0.1)
    broken = aligned(6, "0-0 1-5 3-1 4-3 5-2")
    model.train(
        [e for d in [VERB_LAST] * 30 + [broken] * 9 for e in model.examples(GAVE, d)], tmp_path, 1
    )
    classifiers = model.load(tmp_path)
    factors = model.factors(classifiers, GAVE)
    assert list(classifiers) == (["leftmost", "rightmost"] if side == "both" else [side])
    for derivation in (VERB_LAST, broken):
        examples = model.examples(GAVE, derivation)
        expected = [
            sum(
                classifier.log_probabilities([e[0]], [e[1 + (name == "rightmost")]]).item()
                for e in examples
            )
            for name, classifier in classifiers.items()
        ]
        assert factors.score(derivation) == pytest.approx(expected, abs=1e-3)
    assert all(factors.score(VERB_LAST) > factors.score(IN_ORDER) + log(10))


def test_scoring_the_statuses_makes_a_dropped_sibling_cost(tmp_path):
    model = ConstituentModel(side="leftmost", score_statuses=True, l1=0.1)
    without_subject = aligned(6, "1-5 2-1 3-2 4-3 5-4")
    derivations = [VERB_LAST, IN_ORDER] * 19 + [without_subject] * 2
    model.train([e for d in derivations for e in model.examples(GAVE, d)], tmp_path, 1)
    classifiers = model.load(tmp_path)
    factors = model.factors(classifiers, GAVE)
    names = [feature.name for feature in model.decoder_features(classifiers)]
    kept, dropped = (
        dict(zip(names, factors.score(derivation), strict=True))
        for derivation in (VERB_LAST, without_subject)
    )
    assert dropped["untranslated"] - kept["untranslated"] == 1
    # The subject is dropped in one sentence of twenty.
    assert dropped["status"] - kept["status"] == pytest.approx(log(1 / 19), abs=0.3)


def test_syntax_match_counts_rules_that_equal_or_cross_a_constituent(tmp_path):
    model = SyntaxMatch(threshold=1)
    model.train(model.examples(GAVE, IN_ORDER), tmp_path, 1)
    inventory = model.load(tmp_path)
    steps = (
        Step(range(4), range(4), (), (Gap(range(1), range(1)),)),
        Step(range(1), range(1), ()),
        Step(range(4, 6), range(4, 6), ()),
    )
    values = model.factors(inventory, GAVE).score(Derivation(("x",) * 6, steps))
    fired = {name: value for name, value in zip(inventory, values, strict=True) if value}
    assert fired == {"NNP=": 1, "NP=": 1, "NP+": 2, "VP+": 1}
    assert "NNP+" not in inventory
