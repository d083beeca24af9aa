"""Label sets beyond the English ones give right syntax, or a warning."""

import pytest

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.formats.penn import parse_trees
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.parsing import ParserSpec
from reorderlab.annotation.roles.labelling import LabellerSpec
from reorderlab.annotation.roles.rules import RoleRules
from reorderlab.annotation.trees.completion import Completer
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.side import Side
from support.sentences import brackets, parsed, roles_of, words

TIGER = [
    (
        "Die/ART/DET/2/nk Frau/NN/NOUN/3/sb zeigt/VVFIN/VERB/0/ROOT ihm/PPER/PRON/3/da "
        "das/ART/DET/6/nk Bild/NN/NOUN/3/oa im/APPRART/ADP/3/mo Haus/NN/NOUN/7/nk "
        "./$./PUNCT/3/punct",
        "(S (NP Die Frau) (VP zeigt (NP ihm) (NP das Bild) (PP im (NP Haus))) .)",
        ["ARG0=Die_Frau V=zeigt ARG2=ihm ARG1=das_Bild ARGM-LOC=im_Haus"],
    ),
    (
        "Er/PPER/X/2/SB hat/VAFIN/X/0/-- Tee/NN/X/6/OA und/KON/X/3/CD Brot/NN/X/4/CJ "
        "gekauft/VVPP/X/2/OC",
        "(S (NP Er) (VP hat (VP (NP Tee und Brot) gekauft)))",
        ["ARG0=Er ARG1=Tee_und_Brot V=gekauft"],
    ),
    (
        "Es/PPER/PRON/2/sb kann/VMFIN/AUX/0/ROOT nicht/PTKNEG/PART/2/ng gelesen/VVPP/VERB/5/oc "
        "werden/VAINF/AUX/2/oc",
        "(S (NP Es) (VP kann (VP nicht (VP gelesen) werden)))",
        ["ARG1=Es ARGM-MOD=kann ARGM-NEG=nicht V=gelesen"],
    ),
    (
        "Heute/ADV/ADV/2/mo liest/VVFIN/VERB/0/ROOT sie/PPER/PRON/2/sb Bücher/NN/NOUN/2/oa",
        "(S (ADVP Heute) (VP liest) (NP sie) (NP Bücher))",
        ["ARGM-TMP=Heute V=liest ARG0=sie ARG1=Bücher"],
    ),
]

CHINESE = [
    (
        "我/PN/PRON/6/nsubj 把/BA/ADP/6/aux:ba 三/CD/NUM/5/nummod 本/M/NOUN/3/mark:clf "
        "书/NN/NOUN/6/dep 卖/VV/VERB/0/root 了/AS/PART/6/aux:asp",
        "(S (NP 我) (VP 把 (VP (NP (QP 三 本) 书) 卖 了)))",
        ["ARG0=我 ARG1=三_本_书 V=卖"],
    ),
    (
        "他/PN/PRON/5/nsubj 会/VV/VERB/5/aux:modal 慢慢/AD/ADV/5/advmod:dvp 地/DEV/PART/3/mark "
        "走/VV/VERB/0/root 过来/VV/VERB/5/advmod:rcomp 吗/SP/PART/5/discourse",
        "(S (NP 他) (VP 会 (DVP (ADVP 慢慢) 地) (VP 走 (VP 过来))) 吗)",
        ["ARG0=他 ARGM-MOD=会 ARGM-MNR=慢慢_地 V=走 ARGM-DIS=吗"],
    ),
]
JAPANESE_AND_KOREAN = [
    (
        "彼女/PRON/PRON/3/nsubj は/ADP/ADP/1/case 友達/NOUN/NOUN/0/root です/AUX/AUX/3/cop",
        "(S (PP (NP 彼女) は) (VP (NP 友達) です))",
        ["ARG1=彼女_は ARG2=友達 V=です"],
    ),
    (
        "猫/NOUN/NOUN/3/nsubj が/ADP/ADP/1/case 寝/VERB/VERB/0/root て/SCONJ/SCONJ/3/mark "
        "いる/VERB/VERB/4/fixed",
        "(S (PP (NP 猫) が) (VP (VP 寝) (VP て いる)))",
        ["ARG0=猫_が V=寝"],
    ),
    (
        "来/VERB/VERB/4/ccomp ない/AUX/AUX/1/aux と/ADP/ADP/1/case 言う/VERB/VERB/0/root",
        "(S (SBAR (S (VP (VP 来) ない)) と) (VP 言う))",
        ["V=来 ARGM-NEG=ない", "ARG1=来_ない_と V=言う"],
    ),
    (
        "그는/npp+jxt/PRON/3/dislocated 책을/ncn+jco/NOUN/3/obj 샀다/pvg+ep+ef/VERB/0/root",
        "(S (NP 그는) (VP (NP 책을) 샀다))",
        ["ARG0=그는 ARG1=책을 V=샀다"],
    ),
]
PARSES = TIGER + CHINESE + JAPANESE_AND_KOREAN


@pytest.mark.parametrize(("text", "tree", "roles"), PARSES, ids=range(len(PARSES)))
def test_the_official_models_labels_give_right_trees_and_roles(text, tree, roles, caplog):
    given = words(text)
    (sentence,) = Completer().batch([Parse([word.form for word in given], given)])
    assert brackets(sentence.tree, sentence.forms) == tree
    assert roles_of(sentence, RoleRules()([sentence])[0]) == roles
    assert not caplog.text


def test_a_chinese_conjunction_joins_the_conjunct_before_it():
    sentence = parsed("茶/NN/NOUN/3/conj 和/CC/CCONJ/3/cc 书/NN/NOUN/0/root")
    assert sentence.collapsed == ((2, 0, "conj_和"),)


def test_a_stored_system_keeps_the_labels_that_it_learned():
    given = words(TIGER[0][0])
    assert Completer(converts_labels=False)(Parse([], given)).words == tuple(given)


def test_unknown_labels_are_named_once(caplog):
    given = words("Zij/VNW/X/2/su leest/WW/X/0/root boeken/N/X/2/obj1")
    completer = Completer()
    for _ in range(2):
        completer.batch([Parse([], given)])
    relations, tags = caplog.messages
    assert "dependency labels `su`, `obj1`." in relations and "tags `VNW`, `WW`, `N`." in tags


def test_unknown_phrases_are_named_and_headed_by_the_dependencies(caplog):
    tree = "(sentence (sn (spec (DET el)) (NOUN gato)) (grup.verb (VERB come)))"
    (penn,) = parse_trees([tree], "test")
    given = words("el/DET/DET/2/det gato/NOUN/NOUN/3/nsubj come/VERB/VERB/0/root")
    (sentence,) = Completer().batch([Parse(penn.forms, given, penn.tree)])
    assert (sentence.tree.head, sentence.tree.children[0].head) == (2, 1)
    assert "phrase labels `sentence`, `sn`" in caplog.text


def test_a_form_with_spaces_covers_several_tokens(tmp_path):
    rows = [
        "1\tPaga\t_\tVERB\t_\t_\t0\troot\t_\t_\tpagar.01\t(V*)",
        "2\t10 000\t_\tNUM\t_\t_\t1\tobj\t_\t_\t_\t(ARG1*)",
        "3-4\tal\t_\t_\t_\t_\t_\t_\t_\t_",
        "3\ta\t_\tADP\t_\t_\t5\tcase\t_\t_\t_\t(ARGM-TMP*",
        "4\tel\t_\tDET\t_\t_\t5\tdet\t_\t_\t_\t*",
        "5\tmes\t_\tNOUN\t_\t_\t1\tobl\t_\t_\t_\t*)",
    ]
    (path := tmp_path / "given").write_text("\n".join(rows))
    given = GivenAnnotation(conllu=path, roles=path)
    annotator = Annotator(AnnotatorSpec(parser=None))
    (sentence,) = annotator.annotate([["Paga", "10", "000", "al", "mes"]], given)
    arcs = [(word.head, word.relation) for word in sentence.words]
    assert arcs == [(None, "root"), (0, "obj"), (1, "flat"), (4, "case"), (0, "obl")]
    assert roles_of(sentence, sentence.frames) == ["V=Paga ARG1=10_000 ARGM-TMP=al_mes"]


def test_french_from_raw_text(official_model, caplog):
    parser = ParserSpec(library="spacy", language="fr", folder=official_model("fr"))
    tokens = Side(role="source", language="fr").tokenize("L'enfant a parlé au voisin.")
    (sentence,) = Annotator(AnnotatorSpec(parser=parser, roles=LabellerSpec())).annotate([tokens])
    assert brackets(sentence.tree, sentence.forms) == (
        "(S (NP L' enfant) (VP a (VP parlé (PP au (NP voisin)))) .)"
    )
    assert roles_of(sentence, sentence.frames) == ["ARG0=L'_enfant V=parlé ARG1=au_voisin"]
    assert not caplog.text
