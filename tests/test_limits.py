"""Input at the stated limits is taken, and beyond them refused."""

import pytest

from reorderlab.annotation.formats.penn import format_tree
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.base.limits import DEEPEST_TREE, LONGEST_SENTENCE
from reorderlab.corpus.settings import Corpus
from reorderlab.text.sentence import Sentence, Word
from support.checking import check_corpus
from support.sentences import complete, from_tree


def nested(depth):
    return "(NP (NN a) " * (depth - 1) + "(NN b)" + ")" * (depth - 1)


def test_the_deepest_tree_is_read_stored_and_written():
    sentence = Sentence.from_json(from_tree(nested(DEEPEST_TREE)).to_json())
    assert format_tree(sentence.tree, sentence.forms) == f"(ROOT {nested(DEEPEST_TREE)})"
    with pytest.raises(UserError, match="line 1: this tree is more than 1,000 brackets deep"):
        from_tree(nested(DEEPEST_TREE + 1))


def test_a_chain_of_dependencies_may_be_as_long_as_a_sentence():
    words = [
        Word("a", "a", "NN", "NOUN", i - 1 if i else None, "nmod") for i in range(LONGEST_SENTENCE)
    ]
    assert complete(Parse(["a"] * LONGEST_SENTENCE, words)).tree.end == LONGEST_SENTENCE


@pytest.mark.parametrize("side", ["source", "target", "outside"])
def test_too_long_a_test_sentence_stops_the_run_at_its_start(tmp_path, side):
    def check(words):
        for name in ("source", "target", "outside"):
            write_lines(tmp_path / name, ["a", "a " * (words if name == side else 1)])
        part = {"source": tmp_path / "source", "target": tmp_path / "target"}
        corpus, given = Corpus(train=part, dev=part, tests={"t": part}), tmp_path / "outside"
        check_corpus(corpus, tmp_path / "report", [("t", given, None)])

    check(LONGEST_SENTENCE)
    with pytest.raises(UserError, match=f"{side}, line 2: 10,001 words"):
        check(LONGEST_SENTENCE + 1)
