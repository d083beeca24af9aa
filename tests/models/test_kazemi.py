"""`dependency-pair` and its baseline `word-pair`."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from reorderlab.models.dependency_pair import DependencyPair
from reorderlab.models.word_pair import WordPairModel
from reorderlab.text.derivation import Derivation, Gap, Link, Step
from support.sentences import aligned, parsed

BOUGHT = replace(
    parsed(
        "I/PRP/PRON/2/nsubj bought/VBD/VERB/0/root camels/NNS/NOUN/2/dobj in/IN/ADP/2/prep "
        "Yazd/NNP/PROPN/4/pobj"
    ),
    synsets=(None, "buy.v.01", "camel.n.01", None, None),
)
# `bought` has two links, and its last one counts.
VERB_LAST = aligned(5, "0-0 1-1 1-7 2-2 3-3 4-4")


def test_orders_follow_equation_2():
    model = DependencyPair(pairs="head-dependent", features="surface")
    assert model.examples(BOUGHT, VERB_LAST) == [
        ("head-dependent", ["lex(head) bought", "depRel(dep) nsubj", "lex(dep) i"], "MONOTONE"),
        ("head-dependent", ["lex(head) bought", "depRel(dep) dobj", "lex(dep) camels"], "SWAPPED"),
        ("head-dependent", ["lex(head) bought", "depRel(dep) prep_in", "lex(dep) yazd"], "SWAPPED"),
    ]
    assert [order for *_, order in model.examples(BOUGHT, aligned(5, "0-0 1-0"))] == ["SWAPPED"]


@pytest.mark.parametrize(
    ("pairs", "features"),
    list(product(["head-dependent", "dependent-dependent", "all"], ["surface", "synset", "both"])),
)
def test_the_nine_forms(pairs, features):
    examples = DependencyPair(pairs=pairs, features=features).examples(BOUGHT, VERB_LAST)
    assert len(examples) == (6 if pairs == "all" else 3)
    assert pairs == "all" or {group for group, *_ in examples} == {pairs}
    used = {feature.partition("(")[0] for _, described, _ in examples for feature in described}
    assert used == {
        "depRel",
        *{"surface": ["lex"], "synset": ["syn"], "both": ["lex", "syn"]}[features],
    }


def test_the_four_features_sum_probabilities_and_count_pairs(tmp_path):
    model = DependencyPair(pairs="head-dependent", features="both")
    model.train(model.examples(BOUGHT, VERB_LAST) * 5, tmp_path, 1)
    classifiers = model.load(tmp_path)
    features = [pair.features for pair in model.word_pairs(BOUGHT)]
    subject, thing, _ = np.exp(classifiers["head-dependent"].log_probabilities(features))
    values = model.factors(classifiers, BOUGHT).score(aligned(5, "0-0 1-2 2-1"))
    assert values == pytest.approx([subject[0], thing[1], 3, 1], abs=1e-3)
    assert min(subject[0], thing[1]) > 0.6
    assert [feature.tuned for feature in model.decoder_features(classifiers)] == [1, 1, 0, 1]


def test_coherence_by_rule_counts_the_pairs_within_a_rules_span(tmp_path):
    model = DependencyPair(pairs="head-dependent", features="surface", coherence="rule")
    model.train(model.examples(BOUGHT, VERB_LAST) * 5, tmp_path, 1)
    classifiers = model.load(tmp_path)
    # [I] [bought [camels]] [in Yazd]: of the verb's three pairs, glue joins two.
    steps = (
        Step(range(1), range(1), (Link(0, 0),)),
        Step(range(1, 3), range(1, 3), (Link(1, 2),), (Gap(range(2, 3), range(1, 2)),)),
        Step(range(2, 3), range(1, 2), (Link(2, 1),)),
        Step(range(3, 5), range(3, 4), (Link(4, 3),)),
    )
    assert model.factors(classifiers, BOUGHT).score(Derivation(("x",) * 4, steps))[2] == 1
    assert all(feature.tuned for feature in model.decoder_features(classifiers))
    assert DependencyPair().decoder_features(classifiers)[2] == ("coherence", 0, False)


def test_word_pair_takes_every_pair_by_forms_and_tags():
    examples = WordPairModel().examples(BOUGHT, VERB_LAST)
    assert len(examples) == 10
    assert examples[4] == (
        "order",
        ["lex(1) bought", "lex(2) camels", "tag(1) VBD", "tag(2) NNS"],
        "SWAPPED",
    )
