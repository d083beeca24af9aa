"""Aligning a stream of sentences with a pretrained encoder, in bounded memory."""

import logging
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

logger = logging.getLogger(__name__)

Words = Sequence[str]

_CHUNK_WORDS = 20_000


class EncoderAligner:
    """An aligner of tokens that have their case, and no escapes."""

    def __init__(self, encoder: Encoder, *, precise: bool = False) -> None:
        self._encoder, self._precise = encoder, precise

    def align(self, pairs: Iterable[Sequence[Words]]) -> Iterator[list[Link]]:
        return self.combine(pairs, repeat(()))

    def combine(
        self, pairs: Iterable[Sequence[Words]], proposals: Iterable[Sequence[Proposal]]
    ) -> Iterator[list[Link]]:
        """Link each pair, with the links of the two statistical directions as its `proposals`."""
        proposed, unread = iter(proposals), (_UnreadLines("source"), _UnreadLines("target"))
        for pair, (source, target) in self._encoded(pairs):
            for lines, words, encoded in zip(unread, pair, (source, target), strict=True):
                lines.add(words, encoded)
            yield match(source, target, next(proposed), precise=self._precise)
        for lines in unread:
            lines.warn()

    def _encoded(
        self, rows: Iterable[Sequence[Words]]
    ) -> Iterator[tuple[Sequence[Words], list[Encoded]]]:
        for chunk in _chunks(rows):
            # A corpus often repeats a sentence.
            distinct = list(dict.fromkeys(tuple(words) for row in chunk for words in row))
            written = [list(map(as_written, words)) for words in distinct]
            encoded = dict(zip(distinct, self._encoder.encode(written), strict=True))
            yield from ((row, [encoded[tuple(words)] for words in row]) for row in chunk)
            del encoded


class _UnreadLines:
    """A count of one side's lines in which the encoder cannot read most words."""

    def __init__(self, side: str) -> None:
        self._side, self._lines, self._unread, self._example = side, 0, 0, ""

    def add(self, words: Words, encoded: Encoded) -> None:
        self._lines += 1
        if encoded.unread.any():
            # An unknown emoji or quotation mark is no sign of an unknown script.
            spelled = [n for n, word in enumerate(words) if any(map(str.isalpha, word))]
            unread = [words[n] for n in spelled if encoded.unread[n]]
            if 2 * len(unread) > len(spelled):
                self._unread += 1
                self._example = self._example or as_written(unread[0])[:30]

    def warn(self) -> None:
        if self._unread:
            logger.warning(
                "The encoder cannot read most words, such as `%s`, in %d of %d %s lines. Its "
                "links there follow position alone, and say nothing of word order. Use an encoder "
                "that knows this script, or an experiment's `statistical` aligner.",
                *(self._example, self._unread, self._lines, self._side),
            )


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
