"""Vectors of subwords and words in their context, from a pretrained encoder."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.encoder.settings import EncoderSettings, load_pretrained

Matrix = NDArray[np.float32]

_BATCH_SUBWORDS = 512
# Paragraphs get no better links from longer windows.
_LONGEST_WINDOW = 256


class Encoded(NamedTuple):
    """One sentence."""

    vectors: Matrix
    """A row for each subword."""
    words: NDArray[np.intp]
    """The number of each subword's word. A word that the tokenizer drops has no subword."""
    length: int
    """In words."""

    def word_vectors(self) -> Matrix:
        """The mean of each word's subwords, or zeros if it has none."""
        means = np.zeros((self.length, self.vectors.shape[1]), np.float32)
        words, starts, counts = np.unique(self.words, return_index=True, return_counts=True)
        means[words] = np.add.reduceat(self.vectors, starts) / counts[:, None]
        return means


class Encoder:
    """Runs on as many threads as PyTorch has, which `OMP_NUM_THREADS` sets."""

    def __init__(self, settings: EncoderSettings | None = None) -> None:
        settings = settings or EncoderSettings()
        self._tokenizer, self._network = load_pretrained(settings)
        if settings.quantized:
            from reorderlab.encoder.quantization import quantize

            quantize(self._network)
        self.size: int = self._network.config.hidden_size
        sample = self._tokenizer("a", return_special_tokens_mask=True)
        ids, marks = sample["input_ids"], sample["special_tokens_mask"]
        self._opening = ids[: marks.index(0)]
        self._closing = ids[len(ids) - marks[::-1].index(0) :]
        # RoBERTa keeps two positions for padding.
        positions = getattr(self._network.config, "max_position_embeddings", _LONGEST_WINDOW) - 2
        self._window = min(positions, _LONGEST_WINDOW) - sum(marks)

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Encoded]:
        """A few hundred sentences fill the batches. LaBSE's vectors take 3 kB a subword."""
        encoded, pieces = [], []
        for sentence in sentences:
            ids, words = self._subwords(sentence)
            vectors = np.empty((len(ids), self.size), np.float32)
            encoded.append(Encoded(vectors, np.array(words, np.intp), len(sentence)))
            for seen, kept in windows(len(ids), self._window):
                rows = vectors[kept.start : kept.stop]
                pieces.append(_Piece(ids[seen.start : seen.stop], kept.start - seen.start, rows))
        for batch in _batches(pieces):
            self._fill(batch)
        return encoded

    def _subwords(self, sentence: Sequence[str]) -> tuple[list[int], list[int]]:
        found = self._tokenizer(
            [list(sentence)],
            is_split_into_words=True,
            add_special_tokens=False,
            split_special_tokens=True,
            verbose=False,
        )
        return found["input_ids"][0], found.word_ids()

    def _fill(self, batch: list["_Piece"]) -> None:
        import torch

        ids = torch.tensor([self._opening + piece.ids + self._closing for piece in batch])
        with torch.inference_mode():
            states = self._network(ids).last_hidden_state.numpy()[:, len(self._opening) :]
        for piece, vectors in zip(batch, states, strict=True):
            piece.rows[:] = vectors[piece.skipped :][: len(piece.rows)]


class _Piece(NamedTuple):
    """A window, and the rows of its sentence that it fills after `skipped` subwords of context."""

    ids: list[int]
    skipped: int
    rows: Matrix


def windows(length: int, size: int) -> Iterator[tuple[range, range]]:
    """What each window sees, and the part of that which no other has nearer to its middle."""
    if length <= size:
        return iter([(range(length), range(length))] if length else [])
    steps = ceil((length - size) / ceil(size / 2))
    starts = [(length - size) * step // steps for step in range(steps + 1)]
    borders = [0, *((left + size + right) // 2 for left, right in pairwise(starts)), length]
    return (
        (range(start, start + size), range(*kept))
        for start, kept in zip(starts, pairwise(borders), strict=True)
    )


def _batches(pieces: list[_Piece]) -> Iterator[list[_Piece]]:
    """Of equal length, since padding would cost time and change how attention is rounded."""
    pieces = sorted(pieces, key=lambda piece: len(piece.ids))
    for length, group in groupby(pieces, lambda piece: len(piece.ids)):
        alike, size = list(group), ceil(_BATCH_SUBWORDS / length)
        yield from (alike[start : start + size] for start in range(0, len(alike), size))
