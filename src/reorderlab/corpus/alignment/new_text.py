"""Word links for references and outputs, from any aligner."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Protocol

from reorderlab.base.files import read_json_lines, stored_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.parallel import first_reference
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


def align_references(
    aligner: Aligner, source: Path, references: Path, target: Side, output: Path
) -> None:
    """Write the tokenised source's pairs with their first references, for an oracle."""
    sources = [line.split() for line in stored_lines(source)]
    lines = map(first_reference, read_json_lines(references))
    pairs = list(zip(sources, map(target.tokenize, lines), strict=True))
    derivations = (
        Derivation.of_pair(len(words), target.encode(translation).split(), links)
        for (words, translation), links in zip(pairs, aligner.align(pairs), strict=True)
    )
    write_pairs(output, tracked(derivations, "aligning", len(pairs)))
