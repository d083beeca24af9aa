"""Collapsing and role rules give the same answers whatever the parser's labels."""

from importlib.resources import files

import pytest

from reorderlab.annotation.roles.rules import RoleRules
from reorderlab.annotation.trees.projection import Projector
from reorderlab.base.errors import UserError
from support.sentences import brackets, from_tree, parsed, roles_of

START = "Ann/NNP/PROPN/3/nsubj will/MD/AUX/3/aux buy/VB/VERB/0/root "
ENGLISH = {
    "spaCy": parsed(
        START + "tea/NN/NOUN/3/dobj and/CC/CCONJ/4/cc milk/NN/NOUN/4/conj in/IN/ADP/3/prep "
        "Rome/NNP/PROPN/7/pobj ././PUNCT/3/punct"
    ),
    "UD 1": parsed(
        START + "tea/NN/NOUN/3/dobj and/CC/CONJ/4/cc milk/NN/NOUN/4/conj in/IN/ADP/8/case "
        "Rome/NNP/PROPN/3/nmod ././PUNCT/3/punct"
    ),
    "UD 2": parsed(
        START + "tea/NN/NOUN/3/obj and/CC/CCONJ/6/cc milk/NN/NOUN/4/conj in/IN/ADP/8/case "
        "Rome/NNP/PROPN/3/obl ././PUNCT/3/punct"
    ),
    "Penn": from_tree(
        "(S (NP (NNP Ann)) (VP (MD will) (VP (VB buy) (NP (NP (NN tea)) (CC and) (NP (NN milk))) "
        "(PP (IN in) (NP (NNP Rome))))) (. .))"
    ),
}
CHINESE = {
    "UD 1": parsed(
        "他/PRP/PRON/4/nsubj 在/IN/ADP/3/case 北京/NNP/PROPN/4/nmod 买/VV/VERB/0/root "
        "了/AS/PART/4/case:aspect 书/NN/NOUN/4/dobj"
    ),
    "Chinese Treebank": from_tree(
        "(IP (NP-SBJ (PN 他)) (VP (PP-LOC (P 在) (NP (NR 北京))) "
        "(VP (VV 买) (AS 了) (NP (NN 书)))))"
    ),
}


def arcs(sentence):
    forms = sentence.forms
    return [
        f"{forms[head]}>{forms[word]}{relation[relation.find('_') :] if '_' in relation else ''}"
        for head, word, relation in sentence.collapsed
    ]


def roles(sentence):
    return roles_of(sentence, RoleRules()([sentence])[0])


@pytest.mark.parametrize("name", ENGLISH)
def test_english(name):
    assert arcs(ENGLISH[name]) == ["buy>Ann", "buy>will", "buy>tea", "tea>milk_and", "buy>Rome_in"]
    assert roles(ENGLISH[name]) == [
        "ARG0=Ann ARGM-MOD=will V=buy ARG1=tea_and_milk ARGM-LOC=in_Rome"
    ]


@pytest.mark.parametrize("name", CHINESE)
def test_chinese(name):
    sentence = CHINESE[name]
    assert arcs(sentence) == ["买>他", "买>北京_在", "买>了", "买>书"]
    assert roles(sentence) == ["ARG0=他 ARGM-LOC=在_北京 V=买 ARG1=书"]
    assert "(NP 他) (VP (PP 在 (NP 北京)) (VP 买 了 (NP 书)))" in brackets(
        sentence.tree, sentence.forms
    )


def test_a_copula_and_a_relative_clause():
    sentence = parsed(
        "Ann/NNP/PROPN/4/nsubj is/VBZ/AUX/4/cop a/DT/DET/4/det cook/NN/NOUN/0/root "
        "we/PRP/PRON/6/nsubj like/VBP/VERB/4/acl:relcl"
    )
    assert roles(sentence) == ["ARG1=Ann V=is ARG2=a_cook_we_like", "ARG1=a_cook ARG0=we V=like"]


def test_a_user_can_replace_a_table(tmp_path):
    table = (files("reorderlab.annotation") / "tables/projection.yaml").read_text()
    (tmp_path / "mine.yaml").write_text(table.replace("clause: {label: S}", "clause: {label: IP}"))
    assert Projector(tmp_path / "mine.yaml")(ENGLISH["UD 2"].words).label == "IP"
    (tmp_path / "mine.yaml").write_text(table.replace("gives: copula", "gives: cupola"))
    with pytest.raises(UserError, match=r"mine\.yaml: there is no layer `cupola`"):
        Projector(tmp_path / "mine.yaml")
