"""The command that trains the classifier on spoiled sentences. It needs the `neural` extra."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import ceil
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np
import typer
from numpy.typing import NDArray

from reorderlab.annotation.formats.conllu import Block, read_blocks
from reorderlab.base.errors import UserError
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.matching import match
from reorderlab.encoder.encoding import Encoded, Encoder
from reorderlab.encoder.settings import LABSE, EncoderSettings
from reorderlab.evaluation.order_errors.classifier import Classifier, Seam, forward, layer_shapes
from reorderlab.evaluation.order_errors.spoiling import (
    Moves,
    Spoiler,
    Token,
    block_moves,
    borrowed_moves,
    tree_moves,
)
from reorderlab.text.sentence import Word, is_word

Treebank = dict[str, list[Word]]
"""Sentences by their `sent_id`, which a sentence of PUD shares with its translations."""

_SENTENCE_WORDS = range(3, 61)
_LINE_SENTENCES, _LOWER_CASE_SHARE = (1, 1, 1, 2, 3), 0.1
_WIDTH, _EPOCHS, _BATCH_LINES, _LEARNING_RATE, _WEIGHT_DECAY = 96, 4, 32, 2e-3, 0.2


class Example(NamedTuple):
    """A spoiled line: each word's vector, and whether it has each `Seam`."""

    vectors: NDArray[np.float16]
    seams: NDArray[np.bool_]


def main(treebanks: Path, out: Path, model: str = LABSE, layer: int = 6, seed: int = 1) -> None:
    """Train on the CoNLL-U files in the folder TREEBANKS, and write the classifier to OUT."""
    encoder = Encoder(EncoderSettings(model=model, layer=layer))
    examples = list(spoiled_examples(treebanks, encoder, Random(seed)))
    Classifier.of(fit(examples, seed), encoder).write(out)


def spoiled_examples(folder: Path, encoder: Encoder, random: Random) -> Iterator[Example]:
    """Spoil each sentence once with each kind of move."""
    treebanks = {path.name: _read(path) for path in sorted(folder.glob("*.conllu*"))}
    english, chinese = (_source(treebanks, name, encoder) for name in ("en_pud", "zh_pud"))
    foreign = [w.form for words in english.treebank.values() for w in words if is_word(w.form)]
    for name, treebank in tracked(treebanks.items(), "spoiling", len(treebanks)):
        spoiler = Spoiler(chain(*treebank.values()), foreign, random)
        source = chinese if name.startswith("en_") else english
        for kind in _kinds_of_moves(treebank, source.encoded, encoder):
            lines = list(_lines([spoiler.spoil(words, moves) for words, moves in kind], random))
            encoded = encoder.encode([[token.form for token in line] for line in lines])
            for line, vectors in zip(lines, encoded, strict=True):
                seams = np.array([[seam in token.seams for seam in Seam] for token in line])
                yield Example(vectors.word_vectors().astype(np.float16), seams)


def fit(examples: Sequence[Example], seed: int) -> dict[str, NDArray[np.float32]]:
    """Learn the weights, by a logistic loss for each word and `Seam`."""
    import torch

    torch.manual_seed(seed)
    weights: dict[str, Any] = {}
    for name, (outputs, inputs) in layer_shapes(examples[0].vectors.shape[1], _WIDTH).items():
        layer = torch.nn.Linear(inputs, outputs)
        weights |= {name: layer.weight, f"{name}_bias": layer.bias}
    optimizer = torch.optim.AdamW(weights.values(), weight_decay=_WEIGHT_DECAY, fused=True)
    steps = _EPOCHS * ceil(len(examples) / _BATCH_LINES)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, _LEARNING_RATE, steps, pct_start=0.1)
    for batch in tracked(_batches(examples, Random(seed)), "training", steps):
        vectors, seams = (
            torch.from_numpy(np.vstack(part)).float() for part in zip(*batch, strict=True)
        )
        odds = forward(weights, vectors, [len(line.seams) for line in batch], torch.einsum)
        optimizer.zero_grad()
        torch.nn.functional.binary_cross_entropy_with_logits(odds, seams).backward()
        optimizer.step()
        schedule.step()
    return {name: values.detach().numpy() for name, values in weights.items()}


def _batches(examples: Sequence[Example], random: Random) -> Iterator[list[Example]]:
    for _ in range(_EPOCHS):
        shuffled = random.sample(examples, len(examples))
        for start in range(0, len(shuffled), _BATCH_LINES):
            yield shuffled[start : start + _BATCH_LINES]


class _Source(NamedTuple):
    """The treebank whose order its translations borrow."""

    treebank: Treebank
    encoded: dict[str, Encoded]


def _source(treebanks: dict[str, Treebank], prefix: str, encoder: Encoder) -> _Source:
    for name, treebank in treebanks.items():
        if name.startswith(prefix):
            return _Source(treebank, _encode(treebank, encoder))
    raise UserError(f"The treebanks lack {prefix}-ud-test.conllu. Add it to their folder.")


def _kinds_of_moves(
    treebank: Treebank, source: dict[str, Encoded], encoder: Encoder
) -> Iterator[list[tuple[list[Word], Moves]]]:
    yield [(words, tree_moves(words)) for words in treebank.values()]
    yield [(words, block_moves(len(words))) for words in treebank.values()]
    translated = _encode({key: treebank[key] for key in treebank if key in source}, encoder)
    yield [
        (treebank[key], borrowed_moves(match(line, source[key], precise=True), line.length))
        for key, line in translated.items()
    ]


def _lines(sentences: list[list[Token]], random: Random) -> Iterator[list[Token]]:
    """Join some sentences into paragraphs, and put some lines in lower case."""
    while sentences:
        count = random.choice(_LINE_SENTENCES)
        line, sentences = list(chain(*sentences[:count])), sentences[count:]
        if random.random() < _LOWER_CASE_SHARE:
            line = [token._replace(form=token.form.lower()) for token in line]
        if line:
            yield line


def _encode(treebank: Treebank, encoder: Encoder) -> dict[str, Encoded]:
    forms = [[word.form for word in words] for words in treebank.values()]
    return dict(zip(treebank, encoder.encode(forms), strict=True))


def _read(path: Path) -> Treebank:
    sentences = {
        block.comments.get("sent_id", f"{path.name}:{block.line}"): _as_written(block)
        for block in read_blocks(path)
    }
    return {key: words for key, words in sentences.items() if len(words) in _SENTENCE_WORDS}


def _as_written(block: Block) -> list[Word]:
    """The tree over the written tokens. One such as French `du` stands for its highest word."""
    words, tokens = block.words(), block.tokens()
    token_of = {word: number for number, (span, _) in enumerate(tokens) for word in span}

    def depth(word: Word) -> int:
        return 0 if word.head is None else 1 + depth(words[word.head])

    highest = ((min((words[i] for i in span), key=depth), form) for span, form in tokens)
    return [
        word._replace(form=form, head=None if word.head is None else token_of[word.head])
        for word, form in highest
    ]


if __name__ == "__main__":
    typer.run(main)
