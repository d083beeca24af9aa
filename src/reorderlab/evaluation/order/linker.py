"""Linking and checking translations of a test set, with one aligner and in one pass."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorderlab.base.progress import Progress
from reorderlab.corpus.alignment.matching import match
from reorderlab.corpus.alignment.new_text import open_aligner
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.held_out import HeldOut
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.order.linked import ERROR, LINK, WORD, Linked
from reorderlab.evaluation.order_errors import finder
from reorderlab.outputs.checks import check_source, check_translation, measure_fit, summarize
from reorderlab.outputs.findings import Finding
from reorderlab.text.paragraphs import sentence_starts, word_spans
from reorderlab.text.side import Side

Lines = Sequence[str]
Pair = tuple[int, str]
"""A line's number, and one of its translations."""

# Bounds the memory of the vectors, and is enough to fill the encoder's batches.
_CHUNK_CHARACTERS = 60_000


class _Found(NamedTuple):
    """One line's part of `Linked`, and what the checks keep of its vectors."""

    words: NDArray[Any]
    links: NDArray[Any] | None = None
    errors: NDArray[Any] | None = None
    summary: Any = None


class Linker:
    def __init__(
        self,
        test: HeldOut,
        source: Side,
        target: Side,
        aligner: EncoderSettings | AlignerSpec | None,
    ) -> None:
        self._test, self._source, self._target = test, source, target
        self._encoder = self._finder = self._trained = None
        if isinstance(aligner, EncoderSettings):
            self._encoder = Encoder(aligner)
            if any(map(any, test.references)) and finder.fits(self._encoder):
                self._finder = finder.ErrorFinder(self._encoder)
        elif aligner:
            self._trained = open_aligner(aligner, source, target)

    def link(self, given: Sequence[tuple[Lines, Lines | None]]) -> list[Linked]:
        """What is found in the source and in each text, which comes with its reference, if any."""
        texts, sources = [lines for lines, _ in given], list[_Found]()
        found: dict[Pair, _Found] = {}
        progress = Progress(f"linking {len(texts)} text(s)", with_time_left=True)
        for numbers in _chunks([self._test.sources, *texts]):
            # Systems often agree on a line.
            pairs = list(dict.fromkeys((n, lines[n]) for n in numbers for lines in texts))
            of_sources, of_pairs = self._link_chunk(numbers, pairs)
            sources += of_sources
            found |= zip(pairs, of_pairs, strict=True)
            progress(numbers.stop, len(self._test.sources))

        originals, summaries = self._test.sources, [line.summary for line in sources]
        unread = [summary.unread for summary in summaries] if self._encoder else None
        languages = self._source.language, self._target.language
        linked = [_joined(sources, check_source(originals, languages[0], unread))]
        for lines, reference in given:
            own = [found[pair] for pair in enumerate(lines)]
            fit = measure_fit(summaries, [line.summary for line in own]) if self._encoder else None
            linked += [_joined(own, check_translation(lines, originals, reference, languages, fit))]
        return linked

    def _link_chunk(self, numbers: range, pairs: list[Pair]) -> tuple[list[_Found], list[_Found]]:
        test = self._test
        sources = {n: self._source.tokenize(test.sources[n]) for n in numbers}
        references = {n: [t for t in test.references[n] if t and self._finder] for n in numbers}
        texts = [*(text for _, text in pairs), *(t for own in references.values() for t in own)]
        tokens = {text: self._target.tokenize(text) for text in dict.fromkeys(texts)}
        words = tokens
        if not self._target.tokenized:
            words = {text: self._target.as_written(own) for text, own in tokens.items()}
        of_sources = [_Found(_words(n, test.sources[n], sources[n])) for n in numbers]
        found = [_Found(_words(n, text, words[text])) for n, text in pairs]
        if self._trained:
            links = self._trained.align((sources[n], tokens[text]) for n, text in pairs)
            found = [
                line._replace(links=np.array([(n, *link) for link in own], LINK))
                for (n, _), line, own in zip(pairs, found, links, strict=True)
            ]
        if not self._encoder:
            return of_sources, found

        vectors = self._encoder.encode([*sources.values(), *words.values()])
        encoded = dict(zip([*sources, *words], vectors, strict=True))
        errors = {}
        if self._finder:
            lines = {text: finder.Line(own, encoded[text]) for text, own in words.items()}
            asked = [(n, text) for n, text in pairs if references[n] and text not in references[n]]
            beside = [(lines[text], [lines[t] for t in references[n]]) for n, text in asked]
            errors = dict(zip(asked, self._finder.find(beside), strict=True))
        for index, (n, text) in enumerate(pairs):
            places = [
                (n, (e.first.start, e.first.stop), (e.second.start, e.second.stop), e.probability)
                for e in errors.get((n, text), ())
            ]
            found[index] = _Found(
                found[index].words,
                np.array([(n, *x) for x in match(encoded[n], encoded[text], precise=True)], LINK),
                np.array(places, ERROR) if self._finder else None,
                summarize(encoded[text]),
            )
        summaries = (summarize(encoded[n]) for n in numbers)
        return [f._replace(summary=s) for f, s in zip(of_sources, summaries, strict=True)], found


def _words(number: int, line: str, words: Sequence[str]) -> NDArray[Any]:
    spans = word_spans(line, words)
    records = np.array([(number, *span, False) for span in spans], WORD)
    records["starts_sentence"][sentence_starts(line, spans)] = True
    return records


def _joined(lines: Sequence[_Found], findings: Sequence[Finding]) -> Linked:
    words, *others, _ = zip(*lines, strict=True)
    links, errors = (None if own[0] is None else np.concatenate(own) for own in others)
    return Linked(np.concatenate(words), links, errors, findings)


def _chunks(texts: Sequence[Lines]) -> Iterator[range]:
    start, size, count = 0, 0, len(texts[0])
    for end, row in enumerate(zip(*texts, strict=True), 1):
        size += sum(map(len, set(row)))
        if size >= _CHUNK_CHARACTERS or end == count:
            yield range(start, end)
            start, size = end, 0
