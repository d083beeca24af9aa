"""A neural model of word order. It is our own, and is in none of the five papers.

A recurrent network reads the sentence's words, tags, relations and arcs. For each pair of words
within a reach it says whether they swap, and for each word whether it is linked.
"""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, PositiveInt

from reorderlab.base.extras import require_neural_extra
from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.progress import tracked
from reorderlab.models.factors.factor_set import Feature, Preference
from reorderlab.models.factors.placement import LinkChoice, Placement, Unlinked
from reorderlab.models.factors.word_order import WordFactor, WordOrderFactors, outcomes
from reorderlab.models.model import Model, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence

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

Example = tuple[list[list[str]], list[int], list[int]]
"""One sentence. For each word: its symbols, its head, and the target word that it is linked to."""


class Classifier(NamedTuple):
    symbols: dict[str, int]
    """The symbols' numbers, from 1."""
    network: Any


class NeuralOrder(Model[Example, Classifier]):
    kind: str = "neural-order"
    syntax: bool = True
    """Whether it sees tags, relations and arcs. Without them, it is a control that sees words."""
    reach: Annotated[int, Field(ge=1, le=64)] = 10
    """Words further apart than this are no pair."""
    depth: PositiveInt = 2
    """The layers of its bidirectional LSTM."""
    width: PositiveInt = 96
    """The size of a word's vector, and of each direction's state."""
    epochs: PositiveInt = 6
    """Passes over the training sentences."""

    training_settings = ("reach", "depth", "width", "epochs")
    needs_neural_extra = True

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        places = PLACEMENT.places(derivation)
        positions = [places[word].position for word in range(len(sentence))]
        return [(*self._described(sentence), [at[0] if at else UNPLACED for at in positions])]

    def _described(self, sentence: Sentence) -> tuple[list[list[str]], list[int]]:
        symbols, heads = [], []
        for position, word in enumerate(sentence.words):
            head = position if word.head is None or not self.syntax else word.head
            distance = max(-FURTHEST_HEAD, min(head - position, FURTHEST_HEAD))
            of_syntax = [
                f"tag {word.tag}",
                f"relation {word.relation}",
                f"head's tag {sentence.words[head].tag}",
                f"head's distance {distance}",
            ]
            symbols.append([f"form {word.form.lower()}", *(of_syntax if self.syntax else [])])
            heads.append(head)
        return symbols, heads

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        torch = _torch()
        from safetensors.torch import save

        counts = Counter(symbol for words, _, _ in examples for word in words for symbol in word)
        known = sorted(symbol for symbol, count in counts.items() if count >= LEAST_COUNT)
        torch.manual_seed(seed)
        classifier = self._untrained(known)
        by_length = sorted(examples, key=lambda example: len(example[0]))
        batches = [
            self._as_arrays(classifier, by_length[start : start + BATCH_SENTENCES])
            for start in range(0, len(by_length), BATCH_SENTENCES)
        ]
        random = np.random.default_rng(seed)
        order = np.concatenate([random.permutation(len(batches)) for _ in range(self.epochs)])
        optimizer = torch.optim.AdamW(classifier.network.parameters(), LEARNING_RATE, fused=True)
        for step, number in enumerate(tracked(order, "training", len(order))):
            symbols, heads, places = batches[number]
            optimizer.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / len(order))
            optimizer.zero_grad()
            swaps, links = self._logits(classifier.network, symbols, heads)
            self._loss(swaps, links, places, heads).backward()
            optimizer.step()
        write_json(folder / "symbols.json", known)
        # The library's own writer would leave the file unreadable to the user's group.
        (folder / "network.safetensors").write_bytes(save(classifier.network.state_dict()))

    def load(self, folder: Path) -> Classifier:
        _torch()
        from safetensors import SafetensorError
        from safetensors.torch import load

        classifier = self._untrained(read_json(folder / "symbols.json"))
        with reading_stored(path := folder / "network.safetensors"):
            try:
                classifier.network.load_state_dict(load(path.read_bytes()))
            except (SafetensorError, RuntimeError) as error:
                raise ValueError(error) from error
        classifier.network.eval().requires_grad_(False)
        return classifier

    def predictions(self, classifier: Classifier, example: Example) -> Iterator[Prediction]:
        words, heads, places = example
        swaps, links = self._log_odds(classifier, words, heads)
        for first, second, log_odds in swaps:
            if UNPLACED not in (places[first], places[second]):
                yield Prediction("order", places[first] > places[second], log_odds > 0)
        for place, log_odds in zip(places, links, strict=True):
            yield Prediction("link", place != UNPLACED, log_odds > 0)

    def decoder_features(self, classifier: Classifier) -> list[Feature]:
        return [Feature("order", ORDER_WEIGHT), Feature("link", 0.1)]

    def factors(self, classifier: Classifier, sentence: Sentence) -> WordOrderFactors:
        swaps, links = self._log_odds(classifier, *self._described(sentence))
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
        swaps, _ = self._log_odds(classifier, *self._described(sentence))
        return ((first, second, -ORDER_WEIGHT * log_odds) for first, second, log_odds in swaps)

    def _untrained(self, symbols: Sequence[str]) -> Classifier:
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
        return Classifier({s: n for n, s in enumerate(symbols, 1)}, nn.ModuleDict(parts))

    def _as_arrays(self, classifier: Classifier, examples: Sequence[Example]) -> list[Any]:
        """Each of an example's three parts, by sentence and word."""
        longest, kinds = max(len(words) for words, _, _ in examples), len(examples[0][0][0])
        symbols = np.zeros((len(examples), longest, kinds), np.int64)
        heads, places = np.full((2, len(examples), longest), PADDING)
        for row, (words, of_heads, of_places) in enumerate(examples):
            symbols[row, : len(words)] = [[classifier.symbols.get(s, 0) for s in w] for w in words]
            heads[row, : len(words)], places[row, : len(of_places)] = of_heads, of_places
        return list(map(_torch().from_numpy, (symbols, heads, places)))

    def _pairs(self, size: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        first, gap = np.nonzero(np.arange(size)[:, None] + np.arange(self.reach) < size - 1)
        return first, first + gap + 1

    def _logits(self, network: Any, symbols: Any, heads: Any) -> tuple[Any, Any]:
        """By sentence: that each pair swaps, and that each word is linked."""
        states = network.dropout(network.lstm(network.dropout(network.symbols(symbols).sum(2)))[0])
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

    def _loss(self, swaps: Any, links: Any, places: Any, heads: Any) -> Any:
        """The mean loss for each word."""
        first, second = (places[:, words] for words in self._pairs(places.size(1)))
        is_word, is_pair = heads != PADDING, (first != UNPLACED) & (second != UNPLACED)
        logits = _torch().cat([swaps[is_pair], links[is_word]])
        truths = _torch().cat([(first > second)[is_pair], (places != UNPLACED)[is_word]])
        loss = _torch().nn.functional.binary_cross_entropy_with_logits
        return loss(logits, truths.float(), reduction="sum") / is_word.sum()

    def _log_odds(
        self, classifier: Classifier, words: list[list[str]], heads: list[int]
    ) -> tuple[list[tuple[int, int, float]], list[float]]:
        if not words:
            return [], []
        symbols, of_heads, _ = self._as_arrays(classifier, [(words, heads, [])])
        swaps, links = self._logits(classifier.network, symbols, of_heads)
        first, second = (positions.tolist() for positions in self._pairs(len(words)))
        return list(zip(first, second, swaps[0].tolist(), strict=True)), links[0].tolist()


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
