"""Semantic roles in the columns after CoNLL-U's ten, in either of two layouts.

Brackets: column 11 is the roleset, and each later column holds one predicate's spans as in
CoNLL-2005. Universal Propositions: the roleset, the arguments' heads, and their spans.
"""

import re
from collections.abc import Iterator

from reorderlab.annotation.formats.conllu import COLUMNS, Block, word_row
from reorderlab.annotation.formats.penn import format_tree
from reorderlab.text.sentence import Frame, Role, Sentence

_NOTHING = ("_", "-")
_BRACKET = re.compile(r"(?:\(([^()*]+))?\*(\))?")
_SPAN = re.compile(r"([^:]+):(\d+)-(\d+)")
_SHORT_LABEL = re.compile(r"\bA(?=\d|M-|A\b)")


def read_frames(block: Block) -> tuple[Frame, ...]:
    extras = [row[COLUMNS:] for row in block.rows]
    predicates = [row for row, cells in enumerate(extras) if cells and cells[0] not in _NOTHING]
    has_brackets = any("*" in cell for cells in extras for cell in cells[1:])
    width = 1 + len(predicates) if has_brackets else 3 if predicates else 0
    for row, extra in enumerate(extras):
        if len(extra) < width or (has_brackets and len(extra) > width):
            raise block.fault(
                row,
                f"{COLUMNS + len(extra)} columns, where a sentence with {len(predicates)} "
                f"predicate(s) needs {COLUMNS + width}",
            )
    return tuple(
        Frame.of(
            row,
            extras[row][0],
            _bracketed(block, COLUMNS + number) if has_brackets else _listed(block, row),
        )
        for number, row in enumerate(predicates, 1)
    )


def _bracketed(block: Block, column: int) -> Iterator[Role]:
    opened: tuple[str, int] | None = None
    for position, row in enumerate(block.rows):
        cell = _BRACKET.fullmatch(row[column])
        if not cell or (cell[1] and opened) or (cell[2] and not (cell[1] or opened)):
            raise block.fault(position, f"`{row[column]}` does not fit. Write `(ARG0*`, `*`, `*)`")
        opened = (cell[1], position) if cell[1] else opened
        if cell[2] and opened:
            yield Role(_SHORT_LABEL.sub("ARG", opened[0]), opened[1], position + 1)
            opened = None
    if opened:
        raise block.fault(opened[1], f"the span `({opened[0]}*` is never closed. Add `*)`")


def _listed(block: Block, row: int) -> Iterator[Role]:
    cell = block.rows[row][COLUMNS + 2]
    for item in [] if cell in _NOTHING else cell.split("|"):
        span = _SPAN.fullmatch(item)
        if not span or not 1 <= int(span[2]) <= int(span[3]) <= len(block.rows):
            raise block.fault(row, f"`{item}` is not a span of this sentence. Write `A0:1-2`")
        yield Role(_SHORT_LABEL.sub("ARG", span[1]), int(span[2]) - 1, int(span[3]))


def format_sentence(number: int, sentence: Sentence) -> Iterator[str]:
    """The lines of one sentence in the bracket layout, with the tree as a comment."""
    yield f"# sent_id = {number}"
    yield f"# text = {' '.join(sentence.forms)}".rstrip()
    if sentence.words:
        yield f"# constituency = {format_tree(sentence.tree, sentence.forms)}"
    rolesets = {frame.predicate: frame.roleset for frame in sentence.frames}
    for position, word in enumerate(sentence.words):
        synset = sentence.synsets[position] if sentence.synsets else None
        row = word_row(position, word, f"Synset={synset}" if synset else "_")
        brackets = (_cell(frame, position) for frame in sentence.frames)
        yield "\t".join([*row, rolesets.get(position, "_"), *brackets])
    yield ""


def _cell(frame: Frame, position: int) -> str:
    opening = "".join(f"({role.label}" for role in frame.roles if role.start == position)
    closes = any(role.end == position + 1 for role in frame.roles)
    return opening + ("*)" if closes else "*")
