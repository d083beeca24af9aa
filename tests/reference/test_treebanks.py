"""The public treebanks are read without loss, and projected trees look like GUM's."""

import re

import pytest

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.annotation.assessment import assess_trees
from reorderlab.annotation.formats.conllu import read_blocks, word_row
from reorderlab.annotation.formats.penn import format_tree, unescape_word
from reorderlab.annotation.formats.propbank import format_sentence, read_frames
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.reader import clean, read_raw_lines
from support import public_data

pytestmark = pytest.mark.slow

ANNOTATOR = Annotator(AnnotatorSpec(parser=None))


def word_rows(path):
    return [line.split("\t") for line in read_raw_lines(path) if re.match(r"\d+\t", line)]


def annotated(**files):
    lines = [block.forms for block in read_blocks(files["conllu"])]
    return list(ANNOTATOR.annotate(lines, GivenAnnotation(**files)))


@pytest.mark.parametrize("name", ["pud/en", "pud/zh", "pud/tr", "gum-en/train", "gum-en/dev"])
def test_dependencies_are_read_without_loss(name):
    folder, stem = name.split("/")
    path = public_data.corpus(folder) / f"{stem}.conllu.gz"
    sentences = annotated(conllu=path)
    ours = [word_row(*pair) for sentence in sentences for pair in enumerate(sentence.words)]
    for our_rows, theirs in zip(ours, word_rows(path), strict=True):
        assert all(
            given in ("_", cell)
            for cell, given in zip(our_rows[:8], map(clean, theirs), strict=False)
        )
    assert all(sentence.tree.end == len(sentence) for sentence in sentences)

    written = [[form for _, form in block.tokens()] for block in read_blocks(path)]
    merged = ANNOTATOR.annotate(written, GivenAnnotation(conllu=path))
    assert [sentence.tree.end for sentence in merged] == list(map(len, written))


@pytest.mark.parametrize("part", ["train", "dev"])
def test_gums_trees_are_read_without_loss(part):
    folder = public_data.corpus("gum-en")
    trees = folder / f"{part}.ptb.gz"
    sentences = annotated(conllu=folder / f"{part}.conllu.gz", trees=trees)
    for sentence, line in zip(sentences, read_raw_lines(trees), strict=True):
        without_functions = re.sub(r"(?<=\()(\w+)[-=]\S+(?= \()", r"\1", clean(line))
        assert unescape_word(format_tree(sentence.tree, sentence.forms)) == unescape_word(
            without_functions
        )


def test_roles_are_read_and_written_without_loss():
    path = public_data.corpus("propbank-en") / "dev.conllu.gz"
    lines = (line for s in annotated(conllu=path, roles=path) for line in format_sentence(0, s))
    ours = [line.split("\t")[10:] for line in lines if re.match(r"\d+\t", line)]
    assert ours == [row[10:] for row in word_rows(path)]

    chinese = read_blocks(public_data.corpus("gsd-zh") / "train.conllup.gz")
    assert sum(len(read_frames(block)) for block in chinese) == 5589


def test_projected_trees_are_close_to_gums():
    folder = public_data.corpus("gum-en")
    scores = dict(assess_trees(ANNOTATOR, folder / "dev.ptb.gz", folder / "dev.conllu.gz"))
    assert min(scores.values()) > 80
