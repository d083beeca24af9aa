"""A user's own annotation: read beside the text, and checked against its tokens."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

from reorderlab.annotation.formats.conllu import Block, read_blocks
from reorderlab.annotation.formats.penn import PennTree, read_trees, unescape_word
from reorderlab.annotation.formats.propbank import read_frames
from reorderlab.annotation.parsers.multiwords import words_of_tokens
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.sentence import Frame, Role

Record = TypeVar("Record", Block, PennTree)

Lines = Iterable[Sequence[str]]
"""Tokenised lines that can be gone through several times."""

_QUOTES = {"``": '"', "''": '"', "`": "'"}


def given_parses(
    files: GivenAnnotation, lines: Lines, encoding: str | None = None
) -> Iterator[Parse]:
    """One parse for each of the tokenised `lines`."""
    blocks = _beside(files.conllu, read_blocks, lines, encoding)
    trees = _beside(files.trees, read_trees, lines, encoding)
    for number, (tokens, block, penn) in enumerate(zip(lines, blocks, trees, strict=True), 1):
        words = (
            words_of_tokens(block.words(), _match(block, tokens, number), tokens) if block else None
        )
        if penn and penn.tree:
            _require_same(penn.forms, tokens, f"{files.trees}, line {penn.line}", number)
        yield Parse(tokens, words, penn.tree if penn else None, failed=bool(penn and not penn.tree))


def given_frames(
    path: Path, lines: Lines, encoding: str | None = None
) -> Iterator[tuple[Frame, ...]]:
    blocks = _beside(path, read_blocks, lines, encoding)
    for number, (tokens, block) in enumerate(zip(lines, blocks, strict=True), 1):
        if block is None:
            yield ()
            continue
        places = _match(block, tokens, number)
        frames = {
            places[frame.predicate].start: Frame.of(
                places[frame.predicate].start,
                frame.roleset,
                (Role(r.label, places[r.start].start, places[r.end - 1].stop) for r in frame.roles),
            )
            for frame in read_frames(block)
        }
        yield tuple(frames.values())


def _beside(
    path: Path | None,
    read: Callable[[Path, str | None], Iterable[Record]],
    lines: Lines,
    encoding: str | None,
) -> Iterator[Record | None]:
    """Each line's record. Blank lines either all have one, or all have none."""
    if path is None:
        yield from (None for _ in lines)
        return
    kinds = Counter(map(bool, lines))
    filled, total = kinds[True], kinds.total()
    count = sum(1 for _ in read(path, encoding))
    records = iter(read(path, encoding))
    for tokens in lines:
        # With a wrong count, the first sentence that differs says more, so that goes first.
        record = next(records, None) if tokens or count == total else None
        if tokens and record is None:
            break
        yield record
    if count not in (filled, total):
        raise UserError(
            f"{path} has {count} sentences, but the text has {filled}. Give one for each line."
        )


def _match(block: Block, tokens: Sequence[str], number: int) -> list[range]:
    """The tokens of each word. The text may have `de el`, or the multiword token `del`."""
    forms = block.forms
    expected: list[str] = []
    places: list[range] = []

    def comes_next(items: list[str]) -> bool:
        return list(tokens[len(expected) : len(expected) + len(items)]) == items

    for span, written in block.tokens():
        is_whole = comes_next(written.split()) and not comes_next(forms[span.start : span.stop])
        for form, count in [(written, len(span))] if is_whole else [(forms[w], 1) for w in span]:
            pieces = [form] if comes_next([form]) else form.split()
            places += [range(len(expected), len(expected) + len(pieces))] * count
            expected += pieces
    _require_same(expected, tokens, f"{block.path}, line {block.line}", number)
    return places


def _require_same(forms: Sequence[str], tokens: Sequence[str], place: str, number: int) -> None:
    def plain(word: str | None) -> str | None:
        return word and _QUOTES.get(word, unescape_word(word))

    def shown(word: str | None) -> str:
        return "missing" if word is None else f"`{word}`"

    for position, (form, token) in enumerate(zip_longest(forms, tokens), 1):
        if form != token and plain(form) != plain(token):
            raise UserError(
                f"{place}: word {position} is {shown(form)}, but in line {number} of the text it "
                f"is {shown(token)}. Annotate the text's own tokens, and set `corpus.tokenized`."
            )
