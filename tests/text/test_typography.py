"""A word processor's marks are read as a typewriter's, and the user's text stays as it is."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.parsing import ParserSpec, import_parses
from reorderlab.annotation.roles.labelling import LabellerSpec
from reorderlab.annotation.settings import TreeTables
from reorderlab.base.files import write_lines
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.text.reader import clean
from reorderlab.text.sentence import read_sentences
from reorderlab.text.side import Side
from reorderlab.text.truecasing import Truecaser, output_text


def read(line, language="en", **settings):
    side = Side(role="source", language=language, **settings)
    words = side.tokenize(line)
    assert "".join(words) == line.replace(" ", "")
    return side.encode(words)


@pytest.mark.parametrize(
    ("language", "typeset", "typed", "words"),
    [
        ("en", "I’m happy.", "I'm happy.", "i 'm happy ."),
        ("en", "“Don’t—wait…”", '"Don\'t--wait..."', '" do n\'t - wait ... "'),
        ("en", "‘So’ – the boys’", "'So' - the boys'", "' so ' - the boys '"),
        ("en", "1990–1995, well\u2011known", "1990-1995, well-known", "1990 - 1995 , well - known"),
        ("de", "„Nord–Süd“ »gut«", '"Nord-Süd" "gut"', '" nord-süd " " gut "'),
        ("zh", "他说：“好……”——对", '他说："好..."--对', "他 说 ： “ 好 ... ” - 对"),
        ("zh", "好。”", '好。"', "好 。 ”"),
        ("ja", "“猫”と「コーヒー」", '"猫"と「コーヒー」', "“ 猫 ” と 「 コーヒー 」"),
    ],
)
def test_both_ways_of_typing_give_the_same_words(language, typeset, typed, words):
    assert read(typeset, language) == read(typed, language) == words


def test_tokenised_text_keeps_its_tokens():
    assert read("“ I ’m a—b — … ”", tokenized=True) == '" i \'m a-b - ... "'


@pytest.mark.parametrize("word", ["hawaiʻi", "мʼяч", "--help", "-----", "http://xn--a.org/a...b"])
def test_letters_and_code_stay(word):
    assert read(word) == word


def test_tibetan_is_cut_into_syllables():
    assert read("ང་བོད་པ་ཡིན།", "bo") == "ང་ བོད་ པ་ ཡིན །"


@settings(deadline=None)  # the first call loads a tokeniser
@given(st.text("ab好 .-'\"’“”–—…"), st.sampled_from(["en", "zh"]))
def test_each_token_gives_one_word(line, language):
    side = Side(role="source", language=language)
    assert len(read(clean(line), language).split()) == len(side.tokenize(clean(line)))


def test_the_target_keeps_its_marks():
    side, line = Side(role="target", language="tr"), "“ali’nin” – 'evi'…"
    assert side.decode(side.encode(side.tokenize(line))) == line


def test_a_copied_word_gets_its_case_back():
    target = Side(role="target", language="de")
    truecaser = Truecaser.train(lambda: [["Da", "ist", "er"]], target)
    assert output_text("da ist o'grady", target, truecaser, ["O’Grady"]) == "Da ist O'Grady"


def test_the_parser_reads_the_plain_marks_and_the_user_gets_their_own(english_model):
    parser = ParserSpec(library="spacy", language="en", folder=english_model)
    lines = ["“ I do n’t know — he ’s gone … ”", "\" I do n't know - he 's gone ... \""]
    annotator = Annotator(AnnotatorSpec(parser=parser, roles=LabellerSpec()))
    typeset, typed = annotator.annotate(map(str.split, lines))
    assert typeset.forms == lines[0].split()
    assert [word[1:] for word in typeset.words] == [word[1:] for word in typed.words]
    assert (typeset.tree, typeset.frames) == (typed.tree, typed.frames)


def test_given_parses_have_the_marks_as_typed(tmp_path):
    write_lines(text := tmp_path / "text", ["I ’m"])
    write_lines(trees := tmp_path / "trees", ["(S (PRP I) (VBP ’m))"])
    annotator = Annotator(AnnotatorSpec(parser=None))
    (sentence,) = annotator.annotate([["I", "’m"]], GivenAnnotation(trees=trees))
    assert sentence.forms == ["I", "’m"]
    side = Side(role="source", language="en", tokenized=True)
    part = Part(source=text, target=text, trees=trees)
    write_lines(tmp_path / "parses", import_parses(part, GivenText(part, side), TreeTables()))
    assert next(read_sentences(tmp_path / "parses")).forms == ["I", "'m"]
