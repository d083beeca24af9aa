"""The parsing step: from tokenised lines to sentences, one batch at a time."""

import logging
import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Literal, TypeVar

from reorderlab.annotation.parsers.given import given_parses
from reorderlab.annotation.parsers.parse import Parse, Parser
from reorderlab.annotation.parsers.treebank_forms import with_treebank_forms
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.completion import Completer
from reorderlab.base.errors import UserError
from reorderlab.base.files import (
    RESOURCES,
    reading_stored,
    require_stored,
    stored_lines,
    write_lines,
)
from reorderlab.base.folders import listed_files
from reorderlab.base.progress import tracked
from reorderlab.base.settings import Section
from reorderlab.corpus.given_text import GivenText
from reorderlab.text.sentence import Sentence, write_sentences
from reorderlab.text.typography import Marks, plain_words

T = TypeVar("T")

logger = logging.getLogger(__name__)

# Shards are made of whole batches, because a parser's rounding can depend on the batch.
BATCH_LINES = 250


class ParserSpec(Section):
    """A trained parser is a spaCy model like any other."""

    library: Literal["spacy", "stanza"]
    language: str
    package: str | None = None
    folder: Path | None = None
    treebank_forms: bool = True
    """Whether parsers read `don 't` as `do n't` and `&amp;` as `&`, and Stanza `au` as `à le`."""

    def open(self, root: Path = Path()) -> Parser:
        is_ours = self.folder and self.folder.is_relative_to(RESOURCES)
        parser = self._load_ours(root, root / str(self.folder)) if is_ours else self._load(root)
        return with_treebank_forms(parser, self.language) if self.treebank_forms else parser

    def _load_ours(self, root: Path, folder: Path) -> Parser:
        """spaCy overlooks some missing files, and another `annotation.model` would be no remedy."""
        require_stored([folder, *listed_files(folder)])
        with reading_stored(folder):
            try:
                return self._load(root)
            except UserError as error:
                raise ValueError(error) from None

    def _load(self, root: Path) -> Parser:
        model = str(root / self.folder) if self.folder else self.package
        if self.library == "stanza":
            from reorderlab.annotation.parsers.stanza_parser import StanzaParser

            return StanzaParser(self.language, model, self.treebank_forms)
        from reorderlab.annotation.parsers.spacy_parser import SpacyParser

        return SpacyParser(str(model))


def batches(items: Iterable[T], size: int = BATCH_LINES) -> Iterator[list[T]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, size)), [])


def parse_lines(
    parser: Parser, lines: Iterable[Sequence[str]], shard: int = 0, shards: int = 1
) -> Iterator[Parse]:
    shard_batches = islice(batches(lines), shard, None, shards)
    return (parse for batch in shard_batches for parse in parser(batch))


def plain_parses(parses: Iterable[Parse], marks: Marks) -> Iterator[Parse]:
    return (parse.with_forms(plain_words(parse.forms, marks)) for parse in parses)


def completed(parses: Iterable[Parse], completer: Completer) -> Iterator[Sentence]:
    return (sentence for batch in batches(parses) for sentence in completer.batch(batch))


def parse_shard(
    parser: Parser,
    tables: TreeTables,
    tokens: Path,
    output: Path,
    shard: int = 0,
    shards: int = 1,
    max_sentences: int | None = None,
    seed: int = 0,
    marks: Marks = (),
) -> None:
    """A line outside the sample of `max_sentences` is stored like a blank one."""
    count = sum(1 for _ in stored_lines(tokens))
    sample = set(random.Random(seed).sample(range(count), min(count, max_sentences or count)))
    lines = (line.split() if n in sample else [] for n, line in enumerate(stored_lines(tokens)))
    plain = (plain_words(words, marks) for words in lines)
    _write(parse_lines(parser, plain, shard, shards), tables, output)


def merge_shards(shards: Sequence[Path], output: Path) -> None:
    def lines() -> Iterator[str]:
        streams = [batches(stored_lines(shard)) for shard in shards]
        while turn := [line for stream in streams for line in next(stream, [])]:
            yield from turn

    write_lines(output, lines())


def import_parses(text: GivenText, tables: TreeTables, output: Path) -> None:
    parses = text.kept(given_parses(text.part, text, text.encoding))
    _write(plain_parses(parses, text.side.marks), tables, output)


def _write(parses: Iterable[Parse], tables: TreeTables, output: Path) -> None:
    def counted(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        failed = 0
        for sentence in sentences:
            failed += bool(sentence.words and not sentence.tree)
            yield sentence
        if failed:
            logger.warning("%d sentence(s) have a failed parse, and get no factors", failed)

    sentences = counted(completed(parses, Completer(tables)))
    write_sentences(output, tracked(sentences, "sentences parsed"))
