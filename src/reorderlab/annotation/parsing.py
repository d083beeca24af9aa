"""The parsing step: from the tokenised lines of either side to parses, one batch at a time."""

import logging
import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from importlib.metadata import version
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Literal

from reorderlab.annotation.parsers.given import given_parses
from reorderlab.annotation.parsers.official_models import OFFICIAL_MODELS, VERSION
from reorderlab.annotation.parsers.parse import Parse, Parser
from reorderlab.annotation.parsers.treebank_forms import with_chinese_words, with_treebank_forms
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.completion import Completer
from reorderlab.annotation.trees.head_rules import HeadRules
from reorderlab.base.digests import input_digest
from reorderlab.base.errors import UserError, renaming
from reorderlab.base.files import (
    RESOURCES,
    json_line,
    read_json,
    reading_stored,
    require_stored,
    stored_lines,
    write_lines,
)
from reorderlab.base.folders import listed_files
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.base.settings import Section
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.languages import primary, standard_code
from reorderlab.text.sentence import Sentence
from reorderlab.text.side import Side
from reorderlab.text.typography import Marks, plain_words, standard_marks

logger = logging.getLogger(__name__)


class ParserSpec(Section):
    """A parser's model. One that we train is a spaCy model like any other."""

    library: Literal["spacy", "stanza"]
    language: str
    package: str | None = None
    folder: Path | None = None
    treebank_forms: bool = True
    """Whether parsers read `don 't` as `do n't` and `&amp;` as `&`, and Stanza `au` as `à le`."""
    splits_jieba_words: bool = False
    """Whether the parser reads `一本` as two words. A tokenised corpus keeps its own words."""

    def open(self, root: Path = Path()) -> Parser:
        is_stored = self.folder and self.folder.is_relative_to(RESOURCES)
        parser = self._load_stored(root, root / str(self.folder)) if is_stored else self._load(root)
        parser = with_chinese_words(parser) if self.splits_jieba_words else parser
        return with_treebank_forms(parser, self.language) if self.treebank_forms else parser

    def signature(self, root: Path = Path()) -> str:
        """The model's name, and its version or a digest of its files."""
        if self.folder:
            is_official = (
                self.folder.is_relative_to(RESOURCES) and self.folder.name in OFFICIAL_MODELS
            )
            release = VERSION if is_official else input_digest(root / self.folder)[:8]
            return f"{self.folder.name}-{release}"
        if self.library == "stanza":
            return f"stanza-{version('stanza')}-{self.package or 'default'}"
        return f"{self.package}-{version(str(self.package))}"

    def require_language(self, root: Path = Path()) -> None:
        """Refuse a spaCy model for another language. One that we train has none."""
        found = self.library == "spacy" and self.package and find_spec(self.package)
        folder = Path(str(found.origin)).parent if found else root / (self.folder or "")
        has_meta = (found or self.folder) and (folder / "meta.json").is_file()
        language = read_json(folder / "meta.json").get("lang", "xx") if has_meta else "xx"
        if language != "xx" and primary(standard_code(language)) != primary(self.language):
            raise UserError(
                f"`annotation.model`: {self.folder or self.package} parses `{language}`, but the "
                f"text is in `{self.language}`. Name a model for that, or check the languages."
            )

    def _load_stored(self, root: Path, folder: Path) -> Parser:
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


class Sharding(Section):
    shards: int = 1
    max_sentences: int | None = None
    """The size of the sample that is parsed, if there are more lines."""
    seed: int = 0


def parse_lines(
    parser: Parser, lines: Iterable[Sequence[str]], shard: int = 0, shards: int = 1
) -> Iterator[Parse]:
    """Shards are made of whole batches, because a parser's rounding can depend on the batch."""
    shard_batches = islice(batches(lines), shard, None, shards)
    return (parse for batch in shard_batches for parse in parser(batch))


def plain_parses(parses: Iterable[Parse], marks: Marks) -> Iterator[Parse]:
    return (parse.with_forms(plain_words(parse.forms, marks)) for parse in parses)


def completed(parses: Iterable[Parse], completer: Completer) -> Iterator[Sentence]:
    return (sentence for batch in batches(parses) for sentence in completer.batch(batch))


def parse_shard(
    parser: Parser, side: Side, tables: TreeTables, tokens: Path, sharding: Sharding, shard: int
) -> Iterator[str]:
    """The stored form of this shard's parses. A line outside the sample is like a blank one."""
    count = sum(1 for _ in stored_lines(tokens))
    size = min(count, sharding.max_sentences or count)
    sample = set(random.Random(sharding.seed).sample(range(count), size))
    lines = (line.split() if n in sample else [] for n, line in enumerate(stored_lines(tokens)))
    marks = standard_marks(side.language)
    plain = (plain_words(side.as_written(words), marks) for words in lines)
    return _stored(parse_lines(parser, plain, shard, sharding.shards), side, tables)


def merge_shards(shards: Sequence[Path], output: Path) -> None:
    def lines() -> Iterator[str]:
        streams = [batches(stored_lines(shard)) for shard in shards]
        while turn := [line for stream in streams for line in next(stream, [])]:
            yield from turn

    write_lines(output, lines())


def import_parses(given: GivenAnnotation, text: GivenText, tables: TreeTables) -> Iterator[str]:
    parses = text.kept(given_parses(given, text, text.encoding))
    return _stored(plain_parses(parses, text.side.marks), text.side, tables)


def blaming(role: str) -> AbstractContextManager[None]:
    """Both sides have the same parsers, whose messages name the source's keys."""
    return renaming("`annotation.", "`target_annotation." if role == "target" else "`annotation.")


def _stored(parses: Iterable[Parse], side: Side, tables: TreeTables) -> Iterator[str]:
    """The source's whole sentences, or only the shape of the target's trees."""
    stored = _sentences if side.role == "source" else _heads
    return tracked(stored(parses, tables), "sentences parsed")


def _sentences(parses: Iterable[Parse], tables: TreeTables) -> Iterator[str]:
    failed = 0
    for sentence in completed(parses, Completer(tables)):
        failed += bool(sentence.words and not sentence.tree)
        yield json_line(sentence.to_json())
    if failed:
        logger.warning("%d sentence(s) have a failed parse, and get no factors", failed)


def _heads(parses: Iterable[Parse], tables: TreeTables) -> Iterator[str]:
    """Each word's head, counted from 1, or 0 for a root. Every word of a failed parse is a root."""
    rules = HeadRules(tables.head_rules)
    for parse in parses:
        words = parse.words or (parse.tree and rules.dependencies(parse.forms, parse.tree))
        heads = [word.head for word in words] if words else [None] * len(parse.forms)
        yield " ".join("0" if head is None else str(head + 1) for head in heads)
