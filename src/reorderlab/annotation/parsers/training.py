"""Training a small spaCy tagger and parser on a treebank."""

import logging
import random
import unicodedata
from collections.abc import Sequence
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import fix_random_seed

from reorderlab.annotation.formats.conllu import read_treebank
from reorderlab.annotation.parsers.spacy_parser import numpy_blas
from reorderlab.base.files import atomic_path
from reorderlab.base.parallel import batches
from reorderlab.base.progress import Progress
from reorderlab.text.sentence import Word
from reorderlab.text.typography import Marks, plain_words

logger = logging.getLogger(__name__)

# That of spaCy's small models, which train on a CPU.
WIDTH = 96
# Treebanks here are small: short batches and long steps learn in few epochs, given more dropout.
BATCH_SENTENCES = 24
DROPOUT = 0.25
LEARNING_RATE = 0.002

_ENCODER = {
    "@architectures": "spacy.Tok2Vec.v2",
    "embed": {
        "@architectures": "spacy.MultiHashEmbed.v2",
        "width": WIDTH,
        "attrs": ["NORM", "PREFIX", "SUFFIX", "SHAPE"],
        "rows": [10000, 4000, 2500, 500],
        "include_static_vectors": False,
    },
    "encode": {
        "@architectures": "spacy.MaxoutWindowEncoder.v2",
        "width": WIDTH,
        "depth": 4,
        "window_size": 1,
        "maxout_pieces": 3,
    },
}
_SHARED = {
    "tok2vec": {"@architectures": "spacy.Tok2VecListener.v1", "width": WIDTH, "upstream": "*"}
}
_TAGGER = {"@architectures": "spacy.Tagger.v2", **_SHARED}
_PARSER = {
    "@architectures": "spacy.TransitionBasedParser.v2",
    "state_type": "parser",
    "extra_state_tokens": False,
    "hidden_width": 128,
    "maxout_pieces": 2,
    "use_upper": True,
    **_SHARED,
}


@numpy_blas()
def train_parser(treebank: Path, epochs: int, seed: int, folder: Path, marks: Marks = ()) -> None:
    """The result is an ordinary spaCy model."""
    fix_random_seed(seed % 2**32)
    # The text is tokenised already, so the language's own tokeniser is not needed.
    pipeline = spacy.blank("xx")
    pipeline.add_pipe("tok2vec", config={"model": _ENCODER})
    pipeline.add_pipe("tagger", config={"model": _TAGGER})
    pipeline.add_pipe("morphologizer", config={"model": _TAGGER})
    pipeline.add_pipe("parser", config={"model": _PARSER, "min_action_freq": 3})
    sentences = enumerate(read_treebank(treebank))
    examples = [_example(pipeline, words, marks, narrow=n % 2 == 1) for n, words in sentences]
    optimizer = pipeline.initialize(lambda: examples)

    order = random.Random(seed)
    shuffled = (example for _ in range(epochs) for example in order.sample(examples, len(examples)))
    steps = list(batches(shuffled, BATCH_SENTENCES))
    progress = Progress("training the parser")
    for done, batch in enumerate(steps):
        optimizer.learn_rate = LEARNING_RATE * min(1, 2 * (1 - done / len(steps)))
        pipeline.update(batch, drop=DROPOUT, sgd=optimizer)
        progress(done, len(steps))
    with atomic_path(folder) as partial:
        pipeline.to_disk(partial)
    logger.info("trained on %d sentences for %d epochs", len(examples), epochs)


def _example(pipeline: Language, words: Sequence[Word], marks: Marks, narrow: bool) -> Example:
    plain = plain_words([word.form for word in words], marks)
    # Chinese text has both `，` and `,`, and a treebank only one of them.
    forms = [unicodedata.normalize("NFKC", form) if narrow else form for form in plain]
    reference = Doc(
        pipeline.vocab,
        words=forms,
        tags=[word.tag for word in words],
        pos=[w.universal_tag if w.universal_tag in UNIVERSAL_TAGS else "X" for w in words],
        heads=[position if word.head is None else word.head for position, word in enumerate(words)],
        deps=["ROOT" if word.head is None else word.relation for word in words],
    )
    return Example(Doc(pipeline.vocab, words=forms), reference)
