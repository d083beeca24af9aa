"""CoNLL-U, with or without more columns after the tenth."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reorderlab.base.errors import UserError
from reorderlab.text.reader import clean, read_raw_lines
from reorderlab.text.sentence import Word

COLUMNS = 10
_RANGE = re.compile(r"(\d+)-(\d+)")
_EMPTY_NODE = re.compile(r"\d+\.\d+")


@dataclass
class Block:
    """One sentence as the file has it."""

    path: Path
    line: int
    comments: dict[str, str] = field(default_factory=dict)
    rows: list[list[str]] = field(default_factory=list)
    """The syntactic words, without ranges and empty nodes."""
    row_lines: list[int] = field(default_factory=list)
    multiwords: dict[int, tuple[int, str]] = field(default_factory=dict)
    """The end and the form of each token of several words, by its first word."""

    @property
    def forms(self) -> list[str]:
        return [row[1] for row in self.rows]

    @property
    def has_heads(self) -> bool:
        return any(row[6] != "_" for row in self.rows)

    def fault(self, row: int, problem: str) -> UserError:
        return UserError(f"{self.path}, line {self.row_lines[row]}: {problem}.")

    def words(self) -> list[Word]:
        words = [self._word(position) for position in range(len(self.rows))]
        rooted: set[int | None] = {None}
        for start in range(len(words)):
            path: set[int] = set()
            position: int | None = start
            while position is not None and position not in rooted:
                if position in path:
                    raise self.fault(position, "the heads form a cycle. Mend the HEAD column")
                path.add(position)
                position = words[position].head
            rooted |= path
        return words

    def tokens(self) -> list[tuple[range, str]]:
        """The sentence as it is written: each token's words, and its form."""
        tokens: list[tuple[range, str]] = []
        while (start := tokens[-1][0].stop if tokens else 0) < len(self.rows):
            end, form = self.multiwords.get(start, (start + 1, self.rows[start][1]))
            at_least_one = range(start, max(end, start + 1))
            tokens.append((at_least_one[: len(self.rows) - start], form))
        return tokens

    def _word(self, position: int) -> Word:
        _, form, lemma, universal, tag, features, head, relation, *_ = self.rows[position]
        if not head.isdecimal() or int(head) > len(self.rows):
            raise self.fault(position, f"HEAD must be from 0 to {len(self.rows)}, not `{head}`")
        return Word(
            form=form,
            lemma=form.lower() if lemma == "_" else lemma,
            tag=next((given for given in (tag, universal) if given != "_"), "X"),
            universal_tag="X" if universal == "_" else universal,
            head=int(head) - 1 if int(head) else None,
            relation=relation if int(head) else "root",
            features=features,
        )


def read_blocks(path: Path, encoding: str | None = None) -> Iterator[Block]:
    """A block with a `sent_id` and no words stands for a blank line."""
    block = None
    for number, line in enumerate(read_raw_lines(path, encoding), 1):
        ends_block = not line.strip()
        # Files that were joined with `cat` may lack the blank line between them.
        starts_block = block and block.rows and line.startswith(("#", "1\t", "1-"))
        if block and (ends_block or starts_block):
            if block.rows or "sent_id" in block.comments:
                yield block
            block = None
        if not ends_block:
            block = block or Block(path, number)
            _add_line(block, line, number)
    if block and (block.rows or "sent_id" in block.comments):
        yield block


def read_treebank(path: Path) -> list[list[Word]]:
    sentences = [block.words() for block in read_blocks(path) if block.rows]
    if not any(word.head is not None for words in sentences for word in words):
        raise UserError(f"{path} has no dependencies. Name a treebank in CoNLL-U.")
    return sentences


def _add_line(block: Block, line: str, number: int) -> None:
    if line.startswith("#"):
        key, _, value = line[1:].partition("=")
        block.comments[key.strip()] = value.strip()
        return
    row = [cell if cell == "_" else clean(cell) or "_" for cell in line.rstrip("\t ").split("\t")]
    place = f"{block.path}, line {number}"
    if len(row) < COLUMNS:
        raise UserError(f"{place}: {len(row)} column(s). CoNLL-U has ten, with tabs between them.")
    if span := _RANGE.fullmatch(row[0]):
        block.multiwords[int(span[1]) - 1] = (int(span[2]), row[1])
    elif row[0] == str(len(block.rows) + 1):
        block.rows.append(row)
        block.row_lines.append(number)
    elif not _EMPTY_NODE.fullmatch(row[0]):
        raise UserError(f"{place}: the ID is `{row[0]}`. It should be {len(block.rows) + 1}.")


def word_row(position: int, word: Word, misc: str = "_") -> Sequence[str]:
    head = 0 if word.head is None else word.head + 1
    fields = (word.form, word.lemma, word.universal_tag, word.tag, word.features)
    return [str(position + 1), *fields, str(head), word.relation, "_", misc]
