"""Word links for references and outputs, from any aligner."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from pathlib import Path
from typing import Protocol

from reorderlab.base.files import stored_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.text.derivation import Derivation, Link, write_pairs
from reorderlab.text.side import Side

Words = Sequence[str]


class Aligner(Protocol):
    def align(self, pairs: Iterable[tuple[Words, Words]]) -> Iterator[list[Link]]:
        """The links of each pair of tokenised sentences."""


def open_aligner(spec: AlignerSpec | EncoderSettings, source: Side, target: Side) -> Aligner:
    if isinstance(spec, AlignerSpec):
        from reorderlab.corpus.alignment.trained import TrainedAligner

        return TrainedAligner(spec, source, target)
    from reorderlab.corpus.alignment.encoder_aligner import EncoderAligner
    from reorderlab.encoder.encoding import Encoder

    return EncoderAligner(Encoder(spec), precise=True)


def align_text(
    aligner: Aligner | None, source: Path, translations: Iterable[str], target: Side, output: Path
) -> None:
    """`source` is tokenised. Without an aligner, the pairs are written with no links."""
    sources = [line.split() for line in stored_lines(source)]
    pairs = list(zip(sources, map(target.tokenize, translations), strict=True))
    found = aligner.align(pairs) if aligner else repeat([], len(pairs))
    derivations = (
        Derivation.of_pair(len(words), target.encode(translation).split(), links)
        for (words, translation), links in zip(pairs, found, strict=True)
    )
    write_pairs(output, tracked(derivations, "aligning", len(pairs)))
