"""Vectors of subwords and words in their context, from a pretrained encoder."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby, pairwise
from math import ceil
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.errors import UserError
from reorderlab.base.limits import MOST_SUBWORDS
from reorderlab.encoder.converted import converted_folder, read_description
from reorderlab.encoder.settings import EncoderSettings

Matrix = NDArray[np.float32]

_BATCH_SUBWORDS = 1024
_WIDTH_STEP = 8
# Paragraphs get no better links from longer windows.
_LONGEST_WINDOW = 256
# More would wait for the matching, which has one.
_MOST_THREADS = 16


class Encoded(NamedTuple):
    """The vectors of one sentence."""

    vectors: Matrix
    """A row for each subword."""
    words: NDArray[np.intp]
    """The number of each subword's word. A word that the tokenizer drops has no subword."""
    length: int
    """The number of words."""
    unread: NDArray[np.bool_]
    """Whether the tokenizer has only its unknown token for each word."""

    def word_vectors(self) -> Matrix:
        """The mean of each word's subwords, or zeros if it has none."""
        means = self.by_word(np.add, self.vectors)
        means /= np.bincount(self.words, minlength=self.length).clip(1).astype(np.float32)[:, None]
        return means

    def by_word(self, combine: np.ufunc, rows: Matrix) -> Matrix:
        """Combine a row for each subword into one for each word. A word without any gets zeros."""
        combined = np.zeros((self.length, rows.shape[1]), np.float32)
        counts = np.bincount(self.words)
        (words,) = counts.nonzero()
        starts = counts.cumsum() - counts
        combined[words] = rows[starts[words]]
        # Few words have many subwords, so this is several times as quick as `reduceat`.
        for later in range(1, counts.max(initial=0)):
            words = words[counts[words] > later]
            combined[words] = combine(combined[words], rows[starts[words] + later])
        return combined


class Encoder:
    """A pretrained encoder, on as many of the processor's threads as `OMP_NUM_THREADS` allows."""

    def __init__(self, settings: EncoderSettings | None = None) -> None:
        import ctranslate2

        from reorderlab.encoder.subwords import SubwordCutter

        folder = converted_folder(settings or EncoderSettings())
        description = read_description(folder)
        self.signature, self.size = description.signature, description.size
        self._cutter = SubwordCutter(folder, description.unknown)
        marks = len(self._cutter.opening) + len(self._cutter.closing)
        self._widest = min(description.positions, _LONGEST_WINDOW)
        self._window = self._widest - marks
        # Sums of integers are exact, but those of floats are rounded by the shape of the batch.
        self._batch_subwords = _BATCH_SUBWORDS if description.quantized else 1
        self._threads = _allowed_threads()
        # Threads that share a batch spin while they wait for each other, so each has its own.
        self._network = ctranslate2.Encoder(
            str(folder), "cpu", inter_threads=self._threads, intra_threads=1
        )

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Encoded]:
        """Encode tokenised sentences. A few hundred fill the batches, at 3 kB a subword."""
        opening, closing = self._cutter.opening, self._cutter.closing
        encoded, pieces = [], []
        for sentence in sentences:
            ids, words, unread = self._cutter.cut(sentence)
            if len(ids) > MOST_SUBWORDS:
                raise UserError(
                    f"The line that starts with `{' '.join(sentence)[:40]}` has {len(ids):,} of "
                    f"the encoder's subwords, and the limit is {MOST_SUBWORDS:,}. Split it."
                )
            vectors = np.empty((len(ids), self.size), np.float32)
            encoded.append(Encoded(vectors, words, len(sentence), unread))
            for seen, kept in windows(len(ids), self._window):
                window = opening + ids[seen.start : seen.stop] + closing
                skipped = len(opening) + kept.start - seen.start
                pieces.append(_Piece(window, skipped, vectors[kept.start : kept.stop]))
        with ThreadPoolExecutor(self._threads) as pool:
            list(pool.map(self._fill, _batches(pieces, self._batch_subwords)))
        return encoded

    def _fill(self, batch: list["_Piece"]) -> None:
        from ctranslate2 import StorageView

        ids = np.zeros((len(batch), min(batch[0].width, self._widest)), np.int32)
        lengths = np.array([len(piece.ids) for piece in batch], np.int32)
        for row, piece in zip(ids, batch, strict=True):
            row[: len(piece.ids)] = piece.ids
        output = self._network.forward_batch(*map(StorageView.from_array, (ids, lengths)))
        for piece, vectors in zip(batch, np.asarray(output.last_hidden_state), strict=True):
            piece.rows[:] = vectors[piece.skipped :][: len(piece.rows)]


class _Piece(NamedTuple):
    """A window, and the rows of its sentence that it fills after `skipped` subwords of context."""

    ids: list[int]
    skipped: int
    rows: Matrix

    @property
    def width(self) -> int:
        """The padded length. It changes how attention is rounded, so no other piece has a say."""
        return ceil(len(self.ids) / _WIDTH_STEP) * _WIDTH_STEP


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


def _batches(pieces: list[_Piece], subwords: int) -> Iterator[list[_Piece]]:
    """Group pieces of one width. Only attention pays for the padding."""
    by_width = attrgetter("width")
    for width, group in groupby(sorted(pieces, key=by_width), by_width):
        alike, size = list(group), ceil(subwords / width)
        yield from (alike[start : start + size] for start in range(0, len(alike), size))


def _allowed_threads() -> int:
    if (given := os.environ.get("OMP_NUM_THREADS", "")).isdecimal() and int(given):
        return int(given)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)
