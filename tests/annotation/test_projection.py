from random import Random

import pytest

from reorderlab.annotation.trees.head_rules import HeadRules
from reorderlab.annotation.trees.projection import Projector
from reorderlab.text.sentence import Sentence, Word
from support.sentences import brackets, words

CAT = "(S (NP The cat) (VP has (VP slept (PP on (NP mats)))) .)"
EXAMPLES = {
    "spaCy": (
        "The/DT/DET/2/det cat/NN/NOUN/4/nsubj has/VBZ/AUX/4/aux slept/VBN/VERB/0/root "
        "on/IN/ADP/4/prep mats/NNS/NOUN/5/pobj ././PUNCT/4/punct",
        CAT,
    ),
    "UD 1": (
        "The/DT/DET/2/det cat/NN/NOUN/4/nsubj has/VBZ/AUX/4/aux slept/VBN/VERB/0/root "
        "on/IN/ADP/6/case mats/NNS/NOUN/4/nmod ././PUNCT/4/punct",
        CAT,
    ),
    "UD 2": (
        "The/DT/DET/2/det cat/NN/NOUN/4/nsubj has/VBZ/AUX/4/aux slept/VBN/VERB/0/root "
        "on/IN/ADP/6/case mats/NNS/NOUN/4/obl ././PUNCT/4/punct",
        CAT,
    ),
    "copula and clause": (
        "I/PRP/PRON/2/nsubj know/VBP/VERB/0/root that/IN/SCONJ/6/mark he/PRP/PRON/6/nsubj "
        "is/VBZ/AUX/6/cop ill/JJ/ADJ/2/ccomp",
        "(S (NP I) (VP know (SBAR that (S (NP he) (VP is (ADJP ill))))))",
    ),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_trees_look_like_a_treebanks_and_head_rules_find_the_same_heads(name):
    text, expected = EXAMPLES[name]
    tree = Projector()(words(text))
    assert brackets(tree, [word.form for word in words(text)]) == expected
    assert HeadRules().with_heads(tree) == tree


def test_head_rules_give_dependencies():
    given = words(EXAMPLES["spaCy"][0])
    found = HeadRules().dependencies([word.form for word in given], Projector()(given))
    assert [(word.head, word.relation) for word in found] == [(w.head, w.relation) for w in given]


@pytest.mark.parametrize("seed", range(30))
def test_any_forest_with_crossing_arcs_gives_one_tree_over_all_words(seed):
    random = Random(seed)
    order = random.sample(range(12), 12)
    heads = {word: random.choice([None, *order[:rank] * 4]) for rank, word in enumerate(order)}
    relations = ["nsubj", "obj", "aux", "case", "cop", "mark", "punct", "conj", "cc", "strange"]
    given = [
        Word("w", "w", "T", random.choice(["VERB", "NOUN"]), heads[word], random.choice(relations))
        for word in range(12)
    ]
    tree = Projector()(given)
    assert [node.start for node in tree.walk() if not node.children] == [*range(12)]
    for node in tree.walk():
        assert not node.children or [child.head for child in node.children].count(node.head) == 1


def test_a_very_deep_tree_is_built_and_stored():
    chain = [Word("w", "w", "NN", "NOUN", i - 1 if i else None, "nmod") for i in range(3000)]
    record = Sentence(tuple(chain), Projector()(chain)).to_json()
    assert Sentence.from_json(record).to_json() == record
    assert len(record["tree"]) > 6000
