"""Aligning new text with the training text's aligner."""

import logging
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from reorderlab.base.files import stored_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.aligner import OneWayAligner
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.alignment.symmetrization import symmetrize
from reorderlab.corpus.settings import LONGEST_PAIR
from reorderlab.text.derivation import Derivation, Link, write_pairs
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


class Aligner:
    def __init__(self, spec: AlignerSpec, target: Side, root: Path = Path()) -> None:
        self._forward = OneWayAligner.load(root / spec.folder / "forward", reverse=False)
        self._reverse = OneWayAligner.load(root / spec.folder / "reverse", reverse=True)
        self._method, self._target = spec.symmetrization, target
        # A sentence's candidates link the same few pairs of words.
        self._strength = lru_cache(1 << 16)(self._forward.probability)

    def align(self, source: str, translation: str) -> Derivation:
        """`source` is encoded, and `translation` is as the user has it."""
        pair = source, self._target.encode(self._target.tokenize(translation))
        sources, targets = (side.split() for side in pair)
        links = (
            Link(s, t, self._strength(sources[s], targets[t]))
            for s, t in symmetrize(
                self._forward.align(pair), self._reverse.align(pair), self._method
            )
        )
        if (length := max(len(sources), len(targets))) > LONGEST_PAIR:
            logger.warning("A sentence of %d words may be too long to get links. Split it.", length)
        return Derivation.of_pair(len(sources), targets, links)


def align_text(
    spec: AlignerSpec | None, target: Side, source: Path, translations: Iterable[str], output: Path
) -> None:
    """Without an aligner, the pairs are written with no links."""

    def unlinked(line: str, text: str) -> Derivation:
        return Derivation.of_pair(
            len(line.split()), target.encode(target.tokenize(text)).split(), ()
        )

    align = Aligner(spec, target).align if spec else unlinked
    pairs = zip(stored_lines(source), translations, strict=True)
    write_pairs(output, tracked((align(*pair) for pair in pairs), "sentences aligned"))
