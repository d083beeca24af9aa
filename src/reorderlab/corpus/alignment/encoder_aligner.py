"""Aligning a stream of sentences with a pretrained encoder, in bounded memory."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, repeat
from pathlib import Path

from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.links import format_links, parse_links
from reorderlab.corpus.alignment.matching import Proposal, match
from reorderlab.encoder.encoding import Encoded, Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.text.derivation import Link
from reorderlab.text.spacing import as_written

Words = Sequence[str]

_CHUNK_WORDS = 20_000


class EncoderAligner:
    """It takes tokens with their case, and without escapes."""

    def __init__(self, encoder: Encoder, *, precise: bool = False) -> None:
        self._encoder, self._precise = encoder, precise

    def align(self, pairs: Iterable[Sequence[Words]]) -> Iterator[list[Link]]:
        return self.combine(pairs, repeat(()))

    def combine(
        self, pairs: Iterable[Sequence[Words]], proposals: Iterable[Sequence[Proposal]]
    ) -> Iterator[list[Link]]:
        """`proposals` has, for each pair, the links of the two statistical directions."""
        proposed = iter(proposals)
        for source, target in self._encoded(pairs):
            yield match(source, target, next(proposed), precise=self._precise)

    def align_several(self, rows: Iterable[Sequence[Words]]) -> Iterator[list[list[Link]]]:
        """A row is a source and its translations, each of which gets its links."""
        for source, *targets in self._encoded(rows):
            yield [match(source, target, precise=self._precise) for target in targets]

    def _encoded(self, rows: Iterable[Sequence[Words]]) -> Iterator[list[Encoded]]:
        for chunk in _chunks(rows):
            # Systems often agree on a sentence.
            distinct = list(dict.fromkeys(tuple(words) for row in chunk for words in row))
            written = [list(map(as_written, words)) for words in distinct]
            encoded = dict(zip(distinct, self._encoder.encode(written), strict=True))
            yield from ([encoded[tuple(words)] for words in row] for row in chunk)
            del encoded


def align_corpus(
    settings: EncoderSettings,
    source: Path,
    target: Path,
    directions: Sequence[Path],
    output: Path,
    shard: int = 0,
    shards: int = 1,
) -> None:
    """Link one of `shards` equal runs of lines in two tokenised files.

    `directions` has the statistical aligner's links, to combine with.
    """
    count = sum(1 for _ in stored_lines(source))
    start, stop = (count * border // shards for border in (shard, shard + 1))
    sources, targets, *links = (
        islice(stored_lines(path), start, stop) for path in (source, target, *directions)
    )
    pairs = zip(map(str.split, sources), map(str.split, targets), strict=True)
    proposals = zip(*(map(parse_links, lines) for lines in links), strict=True)
    found = EncoderAligner(Encoder(settings)).combine(pairs, proposals if links else repeat(()))
    lines = (format_links([(link.source, link.target) for link in links]) for links in found)
    write_lines(output, tracked(lines, "aligning", stop - start))


def _chunks(rows: Iterable[Sequence[Words]]) -> Iterator[list[Sequence[Words]]]:
    chunk, size = [], 0
    for row in rows:
        chunk.append(row)
        size += 1 + sum(map(len, row))
        if size >= _CHUNK_WORDS:
            yield chunk
            chunk, size = [], 0
    yield chunk
