"""A neural model of word order. It is our own, and is in none of the five papers.

A recurrent network reads a pretrained encoder's vectors of the words, with their tags, relations
and arcs. For each pair of words within a reach it says whether they swap, and for each word whether
it is linked.
"""

import os
import sys
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import starmap
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, PositiveInt

from reorderlab.base.digests import sampled_digest
from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.encoder.converted import encoder_signature
from reorderlab.encoder.encoding import Encoder, Matrix
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.factors.factor_set import Feature, Preference
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.word_order import WordFactor, WordOrderFactors, outcomes
from reorderlab.models.model import BatchModel, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Layer, Sentence
from reorderlab.text.spacing import as_written

PLACEMENT = Placement(LinkChoice.LIKELIEST, Unlinked.UNPLACED)
# Summed over a word's many pairs, this is about the weight of a rule's own log-probability.
ORDER_WEIGHT = 0.05
# Rarer forms are one unknown form, which the network thereby learns.
LEAST_COUNT = 2
# Heads that are further away count as this far.
FURTHEST_HEAD = 8
# How two words lie in the tree: apart, the first or the second as the other's head, or as siblings.
ARCS = 4
UNPLACED = PADDING = -1
BATCH_SENTENCES, LEARNING_RATE, DROPOUT = 64, 0.004, 0.2
ENCODER_FILE = "encoder.json"

Example = tuple[list[str], list[list[str]], list[int], list[int]]
"""One sentence. For each word: its form, its syntax, its head, and the target word of its link."""


class Classifier(NamedTuple):
    symbols: dict[str, int]
    """The symbols' numbers, from 1."""
    encoder: Encoder | None
    network: Any


class Batch(NamedTuple):
    """Tensors, by sentence and word."""

    symbols: Any
    vectors: Any
    heads: Any
    places: Any


class LogOdds(NamedTuple):
    swaps: list[tuple[int, int, float]]
    links: list[float]


class NeuralOrder(BatchModel[Example, Classifier]):
    kind: str = "neural-order"
    syntax: bool = True
    """Whether it sees tags, relations and arcs. Without them, it is a control that sees words."""
    encoder: EncoderSettings | None = EncoderSettings()
    """If not given: `alignment.encoder`. With `null`, the network learns its words' vectors."""
    reach: Annotated[int, Field(ge=1, le=64)] = 10
    """Words further apart than this are no pair."""
    depth: PositiveInt = 2
    """The layers of its bidirectional LSTM."""
    width: PositiveInt = 96
    """The size of a word's vector, and of each direction's state."""
    epochs: PositiveInt = 6
    """Passes over the training sentences."""
    max_examples: PositiveInt = 50_000
    """An example is a whole sentence. Each word's vector takes 1.5 kB while it trains."""

    training_settings = ("encoder", "reach", "depth", "width", "epochs")
    needs_neural_extra = True

    def with_defaults(self, layers: Collection[Layer], encoder: EncoderSettings) -> Self:
        is_given = "encoder" in self.model_fields_set
        return self if is_given else self.model_copy(update={"encoder": encoder})

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        places = PLACEMENT.places(derivation)
        positions = [places[word].position for word in range(len(sentence))]
        return [self._described(sentence, [at[0] if at else UNPLACED for at in positions])]

    def _described(self, sentence: Sentence, places: Sequence[int] = ()) -> Example:
        syntax, heads = [], []
        for position, word in enumerate(sentence.words):
            head = position if word.head is None or not self.syntax else word.head
            distance = max(-FURTHEST_HEAD, min(head - position, FURTHEST_HEAD))
            symbols = [
                f"tag {word.tag}",
                f"relation {word.relation}",
                f"head's tag {sentence.words[head].tag}",
                f"head's distance {distance}",
            ]
            syntax.append(symbols if self.syntax else [])
            heads.append(head)
        return sentence.forms, syntax, heads, list(places)

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        torch = _torch()
        from safetensors.torch import save

        encoder = _store_encoder(self.encoder, folder) if self.encoder else None
        counts = Counter(s for example in examples for w in _symbols(example, encoder) for s in w)
        known = sorted(symbol for symbol, count in counts.items() if count >= LEAST_COUNT)
        torch.manual_seed(seed)
        classifier = self._untrained(known, encoder)
        by_length = sorted(examples, key=lambda example: len(example[0]))
        prepared = [
            _as_batch(classifier, batch, _word_vectors(encoder, batch))
            for batch in batches(tracked(by_length, "encoding", len(examples)), BATCH_SENTENCES)
        ]
        random = np.random.default_rng(seed)
        order = np.concatenate([random.permutation(len(prepared)) for _ in range(self.epochs)])
        optimizer = torch.optim.AdamW(classifier.network.parameters(), LEARNING_RATE, fused=True)
        for step, number in enumerate(tracked(order, "training", len(order))):
            optimizer.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / len(order))
            optimizer.zero_grad()
            self._loss(classifier.network, prepared[number]).backward()
            optimizer.step()
        write_json(folder / "symbols.json", known)
        # The library's own writer would leave the file unreadable to the user's group.
        (folder / "network.safetensors").write_bytes(save(classifier.network.state_dict()))

    def load(self, folder: Path) -> Classifier:
        _torch()
        from safetensors import SafetensorError
        from safetensors.torch import load

        classifier = self._untrained(read_json(folder / "symbols.json"), _read_encoder(folder))
        with reading_stored(path := folder / "network.safetensors"):
            try:
                classifier.network.load_state_dict(load(path.read_bytes()))
            except (SafetensorError, RuntimeError) as error:
                raise ValueError(error) from error
        classifier.network.eval().requires_grad_(False)
        return classifier

    def predictions(self, classifier: Classifier, example: Example) -> Iterator[Prediction]:
        ((swaps, links),), places = self._log_odds(classifier, [example]), example[-1]
        for first, second, log_odds in swaps:
            if UNPLACED not in (places[first], places[second]):
                yield Prediction("order", places[first] > places[second], log_odds > 0)
        for place, log_odds in zip(places, links, strict=True):
            yield Prediction("link", place != UNPLACED, log_odds > 0)

    def decoder_features(self, classifier: Classifier) -> list[Feature]:
        return [Feature("order", ORDER_WEIGHT), Feature("link", 0.1)]

    def batch_factors(
        self, classifier: Classifier, sentences: Sequence[Sentence]
    ) -> Iterator[WordOrderFactors]:
        return starmap(
            self._factors, self._log_odds(classifier, [*map(self._described, sentences)])
        )

    def _factors(self, swaps: list[tuple[int, int, float]], links: list[float]) -> WordOrderFactors:
        factors = []
        for first, second, log_odds in swaps:
            monotone, swapped = _log_probabilities(log_odds)
            # A pair with an unlinked word gets its expected score, so dropping words earns nothing.
            expected = round(float(np.exp(monotone) * monotone + np.exp(swapped) * swapped), 4)
            by_order = monotone, swapped, expected
            table = [[by_order[outcome.orders[0]], 0] for outcome in outcomes(1)]
            factors.append(WordFactor(first, [second], table))
        for word, log_odds in enumerate(links):
            factors.append(WordFactor(word, [], [[0, s] for s in _log_probabilities(log_odds)]))
        return WordOrderFactors(PLACEMENT, 2, factors)

    def preferences(self, classifier: Classifier, sentence: Sentence) -> Iterator[Preference]:
        ((swaps, _),) = self._log_odds(classifier, [self._described(sentence)])
        return ((first, second, -ORDER_WEIGHT * log_odds) for first, second, log_odds in swaps)

    def _untrained(self, symbols: Sequence[str], encoder: Encoder | None) -> Classifier:
        nn, width = _torch().nn, self.width
        dropout = DROPOUT if self.depth > 1 else 0
        parts = {
            "symbols": nn.Embedding(len(symbols) + 1, width),
            "lstm": nn.LSTM(width, width, self.depth, True, True, dropout, bidirectional=True),
            "first": nn.Linear(2 * width, width),
            "second": nn.Linear(2 * width, width),
            "distances": nn.Embedding(self.reach, width),
            "arcs": nn.Embedding(ARCS, width),
            "swaps": nn.Linear(width, 1),
            "links": nn.Linear(2 * width, 1),
            "dropout": nn.Dropout(DROPOUT),
        }
        for name in ("symbols", "distances", "arcs"):
            nn.init.normal_(parts[name].weight, std=0.2)
        if encoder:
            parts["vectors"] = nn.Linear(encoder.size, width)
        return Classifier({s: n for n, s in enumerate(symbols, 1)}, encoder, nn.ModuleDict(parts))

    def _pairs(self, size: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        first, gap = np.nonzero(np.arange(size)[:, None] + np.arange(self.reach) < size - 1)
        return first, first + gap + 1

    def _logits(self, network: Any, batch: Batch) -> tuple[Any, Any]:
        """By sentence: that each pair swaps, and that each word is linked."""
        symbols, vectors, heads, _ = batch
        words = network.symbols(symbols).sum(2)
        if "vectors" in network:
            words = words + network.vectors(vectors.float())
        states = network.dropout(network.lstm(network.dropout(words))[0])
        first, second = map(_torch().from_numpy, self._pairs(symbols.size(1)))
        first_is_head, second_is_head = heads[:, second] == first, heads[:, first] == second
        are_siblings = (heads[:, first] == heads[:, second]) & ~first_is_head & ~second_is_head
        hidden = (
            network.first(states)[:, first]
            + network.second(states)[:, second]
            + network.distances(second - first - 1)
            + network.arcs(1 * first_is_head + 2 * second_is_head + 3 * are_siblings)
        )
        return network.swaps(hidden.relu())[..., 0], network.links(states)[..., 0]

    def _loss(self, network: Any, batch: Batch) -> Any:
        """The mean loss for each word."""
        (swaps, links), heads, places = self._logits(network, batch), batch.heads, batch.places
        first, second = (places[:, words] for words in self._pairs(places.size(1)))
        is_word, is_pair = heads != PADDING, (first != UNPLACED) & (second != UNPLACED)
        logits = _torch().cat([swaps[is_pair], links[is_word]])
        truths = _torch().cat([(first > second)[is_pair], (places != UNPLACED)[is_word]])
        loss = _torch().nn.functional.binary_cross_entropy_with_logits
        return loss(logits, truths.float(), reduction="sum") / is_word.sum()

    def _log_odds(self, classifier: Classifier, examples: Sequence[Example]) -> Iterator[LogOdds]:
        """The network takes one sentence at a time, since padding would change its states."""
        encoded = _word_vectors(classifier.encoder, examples)
        for example, vectors in zip(examples, encoded, strict=True):
            if not len(vectors):
                yield LogOdds([], [])
                continue
            batch = _as_batch(classifier, [example], [vectors])
            swaps, links = (part[0].tolist() for part in self._logits(classifier.network, batch))
            first, second = (positions.tolist() for positions in self._pairs(len(vectors)))
            yield LogOdds(list(zip(first, second, swaps, strict=True)), links)


def _store_encoder(settings: EncoderSettings, folder: Path) -> Encoder:
    """Open the encoder, and note in the classifier's folder which one it is."""
    encoder, path = Encoder(settings), Path(settings.model)
    # A relative path is stored from `folder`, so that the experiment can be moved.
    is_inside = path.is_dir() and not path.is_absolute()
    inside = os.path.relpath(path.resolve(), folder.resolve()) if is_inside else None
    stored = {"settings": settings.model_dump(), "inside": inside, "signature": encoder.signature}
    write_json(folder / ENCODER_FILE, stored)
    return encoder


def _read_encoder(folder: Path) -> Encoder | None:
    if not (path := folder / ENCODER_FILE).exists():
        return None
    with reading_stored(path):
        stored = read_json(path)
        settings = EncoderSettings(**stored["settings"])
        if stored["inside"]:
            moved = (folder / stored["inside"]).resolve(strict=True)
            settings = settings.model_copy(update={"model": str(moved)})
    if "signature" in stored:
        is_same = stored["signature"] == encoder_signature(settings)
    else:  # earlier releases noted samples of a folder
        samples = zip(
            map(sampled_digest, settings.folders), stored.get("digests", ()), strict=False
        )
        is_same = all(found == noted for found, noted in samples)
    if not is_same:
        raise UserError(f"{settings.model} has changed since training. Run the workflow again.")
    return Encoder(settings)


def _symbols(example: Example, encoder: Encoder | None) -> list[list[str]]:
    """For each word: what the network has embeddings for."""
    forms, syntax, _, _ = example
    if encoder:
        return syntax
    return [[f"form {form.lower()}", *others] for form, others in zip(forms, syntax, strict=True)]


def _word_vectors(encoder: Encoder | None, examples: Sequence[Example]) -> list[Matrix]:
    """Without an encoder, they have no columns."""
    sentences = [list(map(as_written, forms)) for forms, *_ in examples]
    if encoder:
        return [sentence.word_vectors() for sentence in encoder.encode(sentences)]
    return [np.zeros((len(words), 0), np.float32) for words in sentences]


def _as_batch(classifier: Classifier, examples: Sequence[Example], encoded: list[Matrix]) -> Batch:
    named = [_symbols(example, classifier.encoder) for example in examples]
    shape = len(examples), max(map(len, named))
    symbols = np.zeros((*shape, len(named[0][0])), np.int64)
    vectors = np.zeros((*shape, encoded[0].shape[1]), np.float16)
    heads, places = np.full((2, *shape), PADDING)
    for row, (words, (_, _, of_heads, of_places)) in enumerate(zip(named, examples, strict=True)):
        symbols[row, : len(words)] = [[classifier.symbols.get(s, 0) for s in w] for w in words]
        vectors[row, : len(words)] = encoded[row]
        heads[row, : len(words)], places[row, : len(of_places)] = of_heads, of_places
    return Batch._make(map(_torch().from_numpy, (symbols, vectors, heads, places)))


def _log_probabilities(log_odds: float) -> list[float]:
    """The log-probabilities of no and of yes."""
    return [round(-float(np.logaddexp(0, sign * log_odds)), 4) for sign in (1, -1)]


def _torch() -> Any:
    """Imported late, so that a config can be checked without it. One thread repeats exactly."""
    if "torch" not in sys.modules:
        require_neural_extra("The model `neural-order`")
    import torch

    torch.set_num_threads(1)
    return torch
