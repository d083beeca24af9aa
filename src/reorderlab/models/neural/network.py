"""The network. A bidirectional LSTM reads the words' vectors with their tags, relations and arcs,
and one hidden layer scores the labels of a term from the states of its two words.

This is the only file of the models that needs PyTorch.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors import SafetensorError
from safetensors.torch import load, save
from torch import nn
from torch.nn.functional import cross_entropy, pad

from reorderlab.base.files import read_json, reading_stored, write_json
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.models.neural.cases import Cases, Numbers, Parse, Parts, Term, Terms
from reorderlab.models.neural.vectors import FreshVectors, StoredVectors

# How two words lie in the tree: apart, the first or the second as the other's head, or as siblings.
ARCS = 4
BATCH_SENTENCES, LEARNING_RATE = 32, 0.004
WEIGHTS_FILE = "network.safetensors"

Scores = NDArray[np.float32]


class Shape(NamedTuple):
    parts: Parts
    depth: int
    width: int
    reach: int
    """Words that are further apart count as this far."""


class Network:
    def __init__(
        self,
        shape: Shape,
        symbols: Sequence[str],
        features: Sequence[str],
        vectors: FreshVectors | StoredVectors | None,
        seed: int = 0,
    ) -> None:
        """An untrained network. Without `vectors`, the symbols include the words' forms."""
        torch.set_num_threads(1)  # which repeats exactly
        torch.manual_seed(seed)
        self.parts, depth, width, reach = shape
        self.symbols = {symbol: number for number, symbol in enumerate(symbols, 1)}
        self.features = {feature: number for number, feature in enumerate(features)}
        self.vectors = vectors
        # The first label of every part has the score 0, which stands in column 0.
        self.columns, outputs = {}, 0
        for part, labels in self.parts.items():
            self.columns[part] = [0, *range(outputs + 1, outputs + len(labels))]
            outputs += len(labels) - 1
        self._layers = layers = nn.ModuleDict()
        layers["symbols"] = nn.Embedding(len(symbols) + 1, width)
        layers["distances"], layers["arcs"] = nn.Embedding(reach, width), nn.Embedding(ARCS, width)
        if features:
            layers["features"] = nn.EmbeddingBag(len(features), width, mode="sum")
        for embedding in layers.values():
            nn.init.normal_(embedding.weight, std=0.1)
        if vectors:
            layers["vectors"] = nn.Linear(vectors.size, width)
        layers["lstm"] = nn.LSTM(width, width, depth, batch_first=True, bidirectional=True)
        layers["first"], layers["second"] = nn.Linear(2 * width, width), nn.Linear(2 * width, width)
        layers["of_pair"], layers["of_word"] = (
            nn.Linear(width, outputs),
            nn.Linear(2 * width, outputs),
        )

    def fit(self, examples: Sequence[tuple[Parse, Cases]], epochs: int, seed: int) -> None:
        by_length = sorted(examples, key=lambda example: len(example[0].forms))
        groups = [tuple(zip(*group, strict=True)) for group in batches(by_length, BATCH_SENTENCES)]
        symbols = [self._numbered(parses) for parses, _ in groups]
        random = np.random.default_rng(seed)
        order = np.concatenate([random.permutation(len(groups)) for _ in range(epochs)])
        optimizer = torch.optim.AdamW(self._layers.parameters(), LEARNING_RATE, fused=True)
        for step, number in enumerate(tracked(order, "training", len(order))):
            optimizer.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / len(order))
            optimizer.zero_grad()
            parses, cases = groups[number]
            reading = self._read(parses, symbols[number], self._vectors_of(parses))
            self._loss(reading, cases).backward()
            optimizer.step()

    def _loss(self, reading: "Reading", sentences: Sequence[Cases]) -> Any:
        """The sum over all cases, so that a batch of short sentences counts for less."""
        terms, *columns = zip(*sentences, strict=True)
        term_counts, parts, labels = map(np.concatenate, columns)
        scores = reading.outputs(terms)
        owners = torch.from_numpy(np.arange(len(parts)).repeat(term_counts))
        summed = torch.zeros(len(parts), scores.size(1)).index_add(0, owners, scores)
        losses = (
            cross_entropy(
                _rows(summed, np.flatnonzero(parts == part))[:, of_part],
                torch.from_numpy(labels[parts == part]).long(),
                reduction="sum",
            )
            for part, of_part in enumerate(self.columns.values())
        )
        return sum(losses)

    def read(self, parses: Sequence[Parse]) -> list["Reading"]:
        """The LSTM takes one sentence at a time, since padding would change its states."""
        pairs = zip(parses, self._vectors_of(parses), strict=True)
        return [self._read([parse], self._numbered([parse]), [of]) for parse, of in pairs]

    def _vectors_of(self, parses: Sequence[Parse]) -> list[NDArray[np.float16]]:
        if self.vectors:
            return self.vectors.of([parse.forms for parse in parses])
        return [np.zeros((len(parse.forms), 0), np.float16) for parse in parses]

    def _numbered(self, parses: Sequence[Parse]) -> Numbers:
        """The symbols' numbers, by sentence, word and kind of symbol."""
        numbered = []
        for parse in parses:
            rows = parse.symbols(with_forms=not self.vectors)
            numbers = [[self.symbols.get(symbol, 0) for symbol in row] for row in rows]
            numbered.append(np.array(numbers, np.int32).reshape(len(rows), len(parse.forms)).T)
        return _padded(numbered)

    def _read(self, parses: Sequence[Parse], symbols: Numbers, vectors: Sequence[Any]) -> "Reading":
        layers = self._layers
        words = layers.symbols(torch.from_numpy(symbols)).sum(2)
        if not words.size(1):
            states = torch.zeros(1, 0, layers.first.in_features)
        elif self.vectors:
            states, _ = layers.lstm(
                words + layers.vectors(torch.from_numpy(_padded(vectors)).float())
            )
        else:
            states, _ = layers.lstm(words)
        return Reading(self, layers, states, _padded([np.array(p.heads, int) for p in parses]))

    def save(self, folder: Path) -> None:
        write_json(folder / "symbols.json", list(self.symbols))
        write_json(folder / "features.json", list(self.features))
        # The library's own writer would leave the file unreadable to the user's group.
        (folder / WEIGHTS_FILE).write_bytes(save(self._layers.state_dict()))

    @classmethod
    def load(cls, shape: Shape, folder: Path, vectors: FreshVectors | StoredVectors | None) -> Self:
        with reading_stored(path := folder / WEIGHTS_FILE):
            try:
                weights = _upgraded(load(path.read_bytes()))
                has_features = "features.weight" in weights
                features = read_json(folder / "features.json") if has_features else []
                network = cls(shape, read_json(folder / "symbols.json"), features, vectors)
                network._layers.load_state_dict(weights)
            except (SafetensorError, RuntimeError) as error:
                raise ValueError(error) from error
        network._layers.requires_grad_(False)
        return network


class Reading:
    """Sentences that the network has read, and can now be asked about."""

    def __init__(self, network: Network, layers: Any, states: Any, heads: Numbers) -> None:
        self._network, self._layers, self._heads = network, layers, heads
        words = states.flatten(0, 1)
        self._first, self._second = layers.first(words), layers.second(words)
        self._of_word = layers.of_word(words)

    def outputs(self, terms: Sequence[Terms]) -> Any:
        """The scores of each sentence's terms, by term and column."""
        layers = self._layers
        first, second, features, counts = map(np.concatenate, zip(*terms, strict=True))
        sentence = np.arange(len(terms)).repeat([len(of_one.first) for of_one in terms])
        of_first, of_second = self._heads[sentence, first], self._heads[sentence, second]
        arcs = np.select([of_second == first, of_first == second, of_first == of_second], [1, 2, 3])
        distances = (abs(second - first) - 1).clip(0, layers.distances.num_embeddings - 1)
        between = (layers.distances.weight[:, None] + layers.arcs.weight).flatten(0, 1)
        start = sentence * self._heads.shape[1]
        hidden = _rows(self._first, start + first) + _rows(self._second, start + second)
        hidden += _rows(between, ARCS * distances + arcs)
        if "features" in layers:
            offsets = counts.cumsum(dtype=np.int32) - counts
            hidden += layers.features(*map(torch.from_numpy, (features, offsets)))
        return pad(layers.of_pair(hidden.relu_()) + _rows(self._of_word, start + first), (1, 0))

    def scores(self, terms: Sequence[Term] | Terms) -> dict[str, Scores]:
        """Each part's scores in one sentence, with a row for each term and a column per label."""
        arrays = terms if isinstance(terms, Terms) else Terms.of(terms, self._network.features)
        outputs = self.outputs([arrays]).numpy()
        return {part: outputs[:, columns] for part, columns in self._network.columns.items()}

    def log_probabilities(self, terms: Sequence[Term] | Terms) -> dict[str, Scores]:
        """The same, normalised for cases of one term."""
        scored = self.scores(terms).items()
        return {part: s - np.logaddexp.reduce(s, axis=1, keepdims=True) for part, s in scored}


def _upgraded(weights: dict[str, Any]) -> dict[str, Any]:
    """Earlier releases' `neural-order` scored swaps by the pair alone, and links by the word."""
    if "swaps.weight" in weights:
        for name in ("weight", "bias"):
            swaps, links = weights.pop(f"swaps.{name}"), weights.pop(f"links.{name}")
            weights[f"of_pair.{name}"] = torch.cat([swaps, torch.zeros_like(swaps)])
            weights[f"of_word.{name}"] = torch.cat([torch.zeros_like(links), links])
    return weights


def _rows(table: Any, numbers: NDArray[Any]) -> Any:
    """`table[numbers]`, whose gradient would take several times as long."""
    return table.index_select(0, torch.from_numpy(numbers).long())


def _padded(arrays: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Stack arrays of different lengths, with zeros after the shorter ones."""
    shape = len(arrays), max(map(len, arrays)), *arrays[0].shape[1:]
    stacked = np.zeros(shape, arrays[0].dtype)
    for row, array in zip(stacked, arrays, strict=True):
        row[: len(array)] = array
    return stacked
