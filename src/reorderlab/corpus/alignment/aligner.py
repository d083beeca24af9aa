"""Word alignment in one direction, with Thot's seeded eflomal (Östling and Tiedemann 2016)."""

import errno
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from math import ceil
from pathlib import Path

from thot.alignment import EflomalAlignmentModel
from thot.common import WordAlignmentMatrix

from reorderlab.base.digests import sha256, verify_checksum, write_checksum
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, stored_lines, write_lines
from reorderlab.base.parallel import map_in_order
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.links import Links, format_links
from reorderlab.corpus.alignment.settings import Alignment

Pair = tuple[str, str]
"""An encoded source line and its translation."""

_PREFIX = "model"
# Thot saves the training text and its links too, and needs only that those files exist.
_COPIES_OF_TRAINING = ("src", "trg", "srctrgc", "aligns")
# The model is fixed then, so the sampler needs far fewer sweeps than in training.
_SWEEPS_ON_NEW_TEXT = 12


class OneWayAligner:
    """Each target word gets at most one source word, or the other way round if `reverse`.

    Either way, links have the source first.
    """

    def __init__(self, model: EflomalAlignmentModel, reverse: bool) -> None:
        self._model, self._reverse = model, reverse

    @classmethod
    def train(
        cls,
        pairs: Iterable[Pair],
        *,
        reverse: bool,
        samplers: int,
        seed: int,
        in_parallel: bool = False,
    ) -> "OneWayAligner":
        """Train an aligner. `in_parallel`, its samplers share `OMP_NUM_THREADS` threads."""
        model = EflomalAlignmentModel()
        model.deterministic = True
        model.seed = seed % 2**31
        model.num_samplers = samplers
        model.emit_training_alignments = True
        aligner = cls(model, reverse)
        for pair in pairs:
            model.add_sentence_pair(*aligner._sides(pair))
        model.start_training()
        # Each sampler has random numbers of its own, so here threads change no result.
        model.deterministic = not in_parallel
        for _ in tracked(range(model.scheduled_iterations), "aligning", model.scheduled_iterations):
            model.train()
        model.deterministic = True
        model.end_training()
        return aligner

    @classmethod
    def load(cls, folder: Path, *, reverse: bool) -> "OneWayAligner":
        # Thot trusts its input, and would crash on a damaged file.
        verify_checksum(folder)
        model = EflomalAlignmentModel()
        if not model.load(str(folder / _PREFIX)):
            raise UserError(f"Cannot read {folder}. Delete it and run the workflow again.")
        return cls(model, reverse)

    def save(self, folder: Path) -> None:
        self._model.set_decode_params(1, _SWEEPS_ON_NEW_TEXT, 0)
        with atomic_path(folder) as unfinished:
            unfinished.mkdir()
            self._write_checked(unfinished)
            for ending in _COPIES_OF_TRAINING:
                (unfinished / f"{_PREFIX}.{ending}").write_bytes(b"")
            write_checksum(unfinished)

    def _write_checked(self, folder: Path) -> None:
        """Write the model twice and compare, since Thot ignores failed writes."""
        (again := folder / "again").mkdir()
        for written in (folder, again):
            self._model.print(str(written / _PREFIX))
        files = list(again.iterdir())
        if not files or any(sha256(path) != sha256(folder / path.name) for path in files):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        with max(files, key=lambda path: path.stat().st_size).open("ab") as largest:
            largest.write(bytes(1 << 13))
        shutil.rmtree(again)

    def training_links(self) -> Iterator[Links]:
        indices = range(self._model.num_sentence_pairs)
        return (self._links(self._model.get_training_alignment(index)[1]) for index in indices)

    def align(self, pair: Pair) -> Links:
        sides = self._sides(pair)
        fits = all(0 < len(side) <= self._model.max_sentence_length for side in sides)
        return self._links(self._model.get_best_alignment(*sides)[1]) if fits else []

    def probability(self, given: str, word: str) -> float:
        """p(target word | source word), or the other way round if `reverse`."""
        model, given, word = self._model, f"_{given}", f"_{word}"
        return model.translation_prob(
            model.get_src_word_index(given), model.get_trg_word_index(word)
        )

    def _sides(self, pair: Pair) -> tuple[list[str], list[str]]:
        # The prefix keeps words such as NULL apart from Thot's own symbols.
        source, target = ([f"_{word}" for word in line.split()] for line in pair)
        return (target, source) if self._reverse else (source, target)

    def _links(self, found: WordAlignmentMatrix) -> Links:
        sources, targets = (found.to_numpy().T if self._reverse else found.to_numpy()).nonzero()
        return list(zip(sources.tolist(), targets.tolist(), strict=True))


def align(
    texts: Sequence[tuple[Path, Path]],
    output: Path,
    settings: Alignment,
    *,
    reverse: bool,
    seed: int,
    model: Path | None = None,
    threads: int = 1,
) -> None:
    """Learn from all the (source, target) `texts`, and write the links of the last.

    More than `piece_size` pairs are aligned in equal pieces, and `model` is the last piece's.
    Threads share the pieces, or the samplers of the only piece.
    """
    sizes = [sum(1 for _ in stored_lines(source)) for source, _ in texts]
    total, unwanted = sum(sizes), sum(sizes[:-1])
    size = ceil(total / ceil(total / settings.piece_size))
    pairs = (pair for files in texts for pair in zip(*map(stored_lines, files), strict=True))
    pieces = (
        (list(islice(pairs, size)), model if start + size >= total else None)
        for start in range(0, total, size)
    )
    train = partial(
        OneWayAligner.train,
        reverse=reverse,
        samplers=settings.samplers,
        seed=seed,
        in_parallel=threads > 1 and size == total,
    )
    workers = min(threads, ceil(total / size))
    links = map_in_order(partial(_align_piece, train), pieces, workers, batch_size=1)
    write_lines(output, islice(chain.from_iterable(links), unwanted, None))


def _align_piece(
    train: Callable[[list[Pair]], OneWayAligner], piece: tuple[list[Pair], Path | None]
) -> list[str]:
    pairs, model = piece
    aligner = train(pairs)
    lines = list(map(format_links, aligner.training_links()))
    if model:
        aligner.save(model)
    return lines
