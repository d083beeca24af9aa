"""Sentences of one pattern with their dependencies, trees and roles, for training tiny models."""

from random import Random

from reorderlab.annotation.formats.propbank import format_sentence
from reorderlab.base.files import write_lines
from reorderlab.text.sentence import Frame, Role, Sentence
from support.generated_corpus import NOUNS, PLACES, VERBS
from support.sentences import parsed


def random_sentence(random):
    text = (
        f"the/DT/DET/2/det {random.choice(NOUNS)}/NN/NOUN/3/nsubj "
        f"{random.choice(VERBS)}/VBD/VERB/0/root "
        f"the/DT/DET/5/det {random.choice(NOUNS)}/NN/NOUN/3/obj"
    )
    roles = [Role("ARG0", 0, 2), Role("ARG1", 3, 5)]
    if random.random() < 0.6:
        marker, noun, label = random.choice(
            [("in", random.choice(PLACES), "ARGM-LOC"), ("at", "noon", "ARGM-TMP")]
        )
        text += f" {marker}/IN/ADP/7/case {noun}/NN/NOUN/3/obl"
        roles.append(Role(label, 5, 7))
    sentence = parsed(text)
    frame = Frame.of(2, f"{sentence.forms[2]}.07", roles)
    return Sentence(sentence.words, sentence.tree, sentence.collapsed, (frame,))


def write_treebank(path, count, seed=1):
    """In the bracket layout, which is also CoNLL-U in its first ten columns."""
    random = Random(seed)
    sentences = [random_sentence(random) for _ in range(count)]
    write_lines(path, (line for pair in enumerate(sentences) for line in format_sentence(*pair)))
    return sentences
