"""Aligning new text with the training text's aligner."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from reorderlab.corpus.alignment.aligner import OneWayAligner
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.alignment.symmetrization import symmetrize
from reorderlab.corpus.settings import LONGEST_PAIR
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


class TrainedAligner:
    def __init__(self, spec: AlignerSpec, source: Side, target: Side, root: Path = Path()) -> None:
        self._forward = OneWayAligner.load(root / spec.folder / "forward", reverse=False)
        self._reverse = OneWayAligner.load(root / spec.folder / "reverse", reverse=True)
        self._method, self._source, self._target = spec.symmetrization, source, target
        # A sentence's candidates link the same few pairs of words.
        self._strength = lru_cache(1 << 16)(self._forward.probability)

    def align(self, pairs: Iterable[tuple[Sequence[str], Sequence[str]]]) -> Iterator[list[Link]]:
        return (self._links(self._source.encode(s), self._target.encode(t)) for s, t in pairs)

    def derivation(self, source: str, translation: str) -> Derivation:
        """Align an encoded source with a translation as the user has it."""
        target = self._target.encode(self._target.tokenize(translation))
        return Derivation.of_pair(len(source.split()), target.split(), self._links(source, target))

    def _links(self, source: str, target: str) -> list[Link]:
        pair, sources, targets = (source, target), source.split(), target.split()
        if (length := max(len(sources), len(targets))) > LONGEST_PAIR:
            logger.warning("A sentence of %d words may be too long to get links. Split it.", length)
        links = symmetrize(self._forward.align(pair), self._reverse.align(pair), self._method)
        return [Link(s, t, self._strength(sources[s], targets[t])) for s, t in links]
