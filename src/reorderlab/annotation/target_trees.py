"""Dependency trees for the target side of the training text.

Only their shape is kept: a line has each word's head, counted from 1, or 0 for a root.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from reorderlab.annotation.parsers.given import given_parses
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.annotation.parsing import ParserSpec, parse_lines
from reorderlab.annotation.settings import TargetAnnotation
from reorderlab.annotation.trees.head_rules import HeadRules
from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.base.progress import tracked
from reorderlab.corpus.parallel import only_kept, read_training_pairs
from reorderlab.corpus.settings import GivenAnnotation, Part
from reorderlab.text.side import Side
from reorderlab.text.spacing import as_written
from reorderlab.text.typography import plain_words, standard_marks


@contextmanager
def blaming_target_annotation() -> Iterator[None]:
    """The parsers are those of the source, and their messages name its keys."""
    try:
        yield
    except UserError as error:
        raise UserError(str(error).replace("`annotation.", "`target_annotation.")) from None


def parse_target(
    spec: ParserSpec, tokens: Path, output: Path, shard: int = 0, shards: int = 1
) -> None:
    with blaming_target_annotation():
        parser = spec.open()
    lines = (list(map(as_written, line.split())) for line in stored_lines(tokens))
    marks = standard_marks(spec.language)
    parses = parse_lines(parser, (plain_words(words, marks) for words in lines), shard, shards)
    write_lines(output, tracked(_heads(parses, HeadRules()), "sentences parsed"))


def import_target(
    settings: TargetAnnotation, part: Part, side: Side, kept_lines: Path, output: Path
) -> None:
    write_lines(output, only_kept(given_heads(settings, part, side), kept_lines))


def given_heads(settings: TargetAnnotation, part: Part, side: Side) -> Iterator[str]:
    """One line for each of the part's, before filtering."""
    files = GivenAnnotation(conllu=settings.conllu, trees=settings.trees)
    parses = given_parses(files, _TargetLines(part, side), part.encodings.target)
    return _heads(parses, HeadRules(settings.head_rules))


@dataclass(frozen=True)
class _TargetLines:
    part: Part
    side: Side

    def __iter__(self) -> Iterator[list[str]]:
        for _, line in read_training_pairs(self.part):
            yield list(map(as_written, self.side.tokenize(line)))


def _heads(parses: Iterable[Parse], head_rules: HeadRules) -> Iterator[str]:
    """Every word of a failed parse is a root."""
    for parse in parses:
        words = parse.words or (parse.tree and head_rules.dependencies(parse.forms, parse.tree))
        heads = [word.head for word in words] if words else [None] * len(parse.forms)
        yield " ".join("0" if head is None else str(head + 1) for head in heads)
