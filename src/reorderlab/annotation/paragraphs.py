"""Parsing a test set whose lines may be paragraphs."""

from collections.abc import Sequence
from itertools import islice, pairwise
from pathlib import Path
from typing import Any, NamedTuple, Self

from reorderlab.annotation.annotator import Annotator, AnnotatorSpec
from reorderlab.base.progress import tracked
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.paragraphs import sentence_starts, word_spans
from reorderlab.text.sentence import Sentence, Word
from reorderlab.text.side import Side

NO_PARSER = "none"


class Parses(NamedTuple):
    parser: str
    """The parser's signature."""
    lines: Sequence[Sequence[Sequence[Word]]]
    """The sentences of each line."""

    @classmethod
    def from_json(cls, record: Any) -> Self:
        parser, lines = record
        return cls(parser, [[list(map(Word._make, words)) for words in line] for line in lines])


def parse_paragraphs(
    lines: Sequence[str],
    side: Side,
    spec: AnnotatorSpec | None,
    given: GivenAnnotation,
    root: Path = Path(),
) -> Parses:
    """Cut each line into sentences, and parse those. A parse that is given is of a whole line."""
    is_given, sentences = spec and not spec.parser, []
    for line in lines:
        words = side.tokenize(line)
        starts = [] if is_given else sentence_starts(line, word_spans(line, words))
        sentences.append([words[a:b] for a, b in pairwise([*(starts or [0]), len(words)])])
    flat = [words for own in sentences for words in own]
    signature = "given" if is_given else NO_PARSER
    if spec and spec.parser:
        spec.parser.require_language(root)
        signature = spec.parser.signature(root)
    parsed = Annotator(spec, root).annotate(flat, given) if spec else map(Sentence.unparsed, flat)
    found = iter(list(tracked(parsed, "parsing", len(flat))))
    return Parses(signature, [[s.words for s in islice(found, len(own))] for own in sentences])
