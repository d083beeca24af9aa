"""A small network that reads, from words' vectors, where a moved phrase has left seams."""

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.files import atomic_path, reading_stored
from reorderlab.corpus.alignment.matching import cosines
from reorderlab.encoder.encoding import Encoded, Encoder, Matrix

SHIPPED = Path(__file__).with_name("classifier.npz")
STEPS = (1, 1, 2)
"""Each layer reads a word, and the two words at this distance from it."""

_PROBE, _LEAST_COSINE = ("words", "in", "good", "order"), 0.99


class Seam(IntEnum):
    """What the network says of each word. Two stretches, first and second, have been swapped."""

    START = 0
    """The word opens the first stretch."""
    PIVOT = 1
    """The word opens the second stretch."""
    END = 2
    """The word closes the second stretch."""
    WORDING = 3
    """The word is wrong, or one is missing before it. Learning this keeps it out of the others."""


class Classifier(NamedTuple):
    """The network's weights, and what tells the encoder whose vectors it reads."""

    weights: Mapping[str, Matrix]
    encoder: str
    """The encoder's signature."""
    probe: Matrix
    """Its vectors of a fixed sentence, which tell it under any other name."""

    @classmethod
    def of(cls, weights: Mapping[str, Matrix], encoder: Encoder) -> Self:
        return cls(weights, encoder.signature, _probe(encoder))

    @classmethod
    def read(cls, path: Path = SHIPPED) -> Self:
        with reading_stored(path), np.load(path) as file:
            arrays = {name: file[name].astype(np.float32) for name in file if name != "encoder"}
            probe = arrays.pop("probe")
            return cls(arrays, str(file["encoder"]), probe)

    def write(self, path: Path) -> None:
        arrays = {**self.weights, "probe": self.probe}
        halved: dict[str, Any] = {name: own.astype(np.float16) for name, own in arrays.items()}
        with atomic_path(path) as partial, partial.open("wb") as file:
            np.savez(file, encoder=self.encoder, **halved)

    def reads(self, encoder: Encoder) -> bool:
        """Whether `encoder` gives the vectors that the network learned from, but for rounding."""
        probe = _probe(encoder)
        if probe.shape != self.probe.shape:
            return False
        return bool(cosines(probe, self.probe).diagonal().mean() > _LEAST_COSINE)

    def seams(self, line: Encoded) -> Matrix:
        """The log odds of each `Seam`, in a row for each word."""
        # BLAS would round differently on different numbers of threads.
        odds: Matrix = forward(self.weights, line.word_vectors(), [line.length], np.einsum)
        return odds


def layer_shapes(size: int, width: int) -> dict[str, tuple[int, int]]:
    """The outputs and inputs of each layer, for vectors of `size`."""
    hidden = {f"context{layer}": (width, 3 * width) for layer in range(len(STEPS))}
    return {"input": (width, size), **hidden, "output": (len(Seam), width)}


def forward(
    weights: Mapping[str, Any], vectors: Any, lengths: Sequence[int], einsum: Callable[..., Any]
) -> Any:
    """Apply residual convolutions to lines laid end to end, as arrays of NumPy or PyTorch."""

    def linear(name: str, inputs: Any) -> Any:
        return einsum("wi,oi->wo", inputs, weights[name]) + weights[f"{name}_bias"]

    states = linear("input", vectors)
    for layer, step in enumerate(STEPS):
        around = states[_neighbours(lengths, step)].reshape(len(states), 3 * states.shape[1])
        states = states + linear(f"context{layer}", around).clip(min=0)
    return linear("output", states)


def _neighbours(lengths: Sequence[int], step: int) -> NDArray[np.intp]:
    """The rows before, at and after each word. A line's first and last words repeat beyond it."""
    stops = np.cumsum(lengths)
    first, last = (np.repeat(edges, lengths)[:, None] for edges in (stops - lengths, stops - 1))
    rows: NDArray[np.intp] = np.arange(stops[-1])[:, None] + [-step, 0, step]
    return rows.clip(first, last)


def _probe(encoder: Encoder) -> Matrix:
    return encoder.encode([_PROBE])[0].word_vectors()
