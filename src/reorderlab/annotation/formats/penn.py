"""Bracketed trees as in the Penn Treebank."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from reorderlab.base.errors import UserError
from reorderlab.base.limits import DEEPEST_TREE
from reorderlab.text.reader import read_lines
from reorderlab.text.sentence import Constituent

_BRACKETS = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
_SPELLINGS = {name: bracket for bracket, name in _BRACKETS.items()} | {"\\/": "/", "\\*": "*"}
_SPELLED = re.compile("|".join(map(re.escape, _SPELLINGS)))
_TOKEN = re.compile(r"[()]|[^ ()]+")
_TRACE = "-NONE-"
_WRAPPERS = {"", "ROOT", "TOP", "S1"}


class PennTree(NamedTuple):
    line: int
    forms: list[str]
    tree: Constituent | None
    """None for a failed parse. Heads are not yet found."""


@dataclass
class _Open:
    label: str | None = None
    has_word: bool = False
    children: list[Constituent] = field(default_factory=list)


def unescape_word(form: str) -> str:
    return _SPELLED.sub(lambda match: _SPELLINGS[match[0]], form)


def read_trees(path: Path, encoding: str | None = None) -> Iterator[PennTree]:
    return parse_trees(read_lines(path, encoding), str(path))


def parse_trees(lines: Iterable[str], name: str) -> Iterator[PennTree]:
    """Traces, function tags and the root's wrapper are left out."""
    stack: list[_Open] = []
    forms: list[str] = []
    first_line = 0
    for number, line in enumerate(lines, 1):
        # The Chinese Treebank has markup between its trees, and other tools write comments.
        if not stack and line.startswith(("<", "#")):
            continue
        for token in _TOKEN.findall(line):
            top = stack[-1] if stack else None
            if token == "(" and not (top and top.has_word):
                if top is None:
                    first_line, forms = number, []
                elif top.label is None:
                    top.label = ""
                stack.append(_Open())
                if len(stack) > DEEPEST_TREE:
                    raise UserError(
                        f"{name}, line {first_line}: this tree is more than {DEEPEST_TREE:,} "
                        "brackets deep. Check that each `(` has its `)`."
                    )
            elif top and token == ")":
                node = _close(stack.pop(), len(forms))
                if not stack:
                    yield PennTree(first_line, forms, node)
                elif node:
                    stack[-1].children.append(node)
            elif top and top.label is None:
                top.label = token
            elif top and not top.has_word and not top.children:
                top.has_word = True
                forms += [] if top.label == _TRACE else [unescape_word(token)]
            else:
                raise UserError(
                    f"{name}, line {number}: did not expect `{token}`. Check the brackets; each "
                    "word needs its own, as in `(NN dog)`."
                )
    if stack:
        raise UserError(f"{name}, line {first_line}: this tree is never closed. Add the `)`.")


def _close(node: _Open, words: int) -> Constituent | None:
    label = node.label or ""
    if node.has_word:
        return None if label == _TRACE else Constituent.leaf(label, words - 1)
    if not node.children:
        return None
    if label in _WRAPPERS and len(node.children) == 1:
        return node.children[0]
    label = "S" if label in _WRAPPERS else re.split(r"(?<=.)[-=]", label)[0]
    return Constituent.over(label, node.children, node.children[0].head)


def format_tree(tree: Constituent | None, forms: Sequence[str]) -> str:
    if tree is None:
        return "(())"
    parts = []
    ends: list[int] = []
    for node in tree.walk():
        if node.children:
            parts.append(f" ({_escape(node.label)}")
            ends.append(node.end)
            continue
        parts.append(f" ({_escape(node.label)} {_escape(forms[node.start])})")
        while ends and ends[-1] == node.end:
            ends.pop()
            parts.append(")")
    return f"(ROOT{''.join(parts)})"


def _escape(text: str) -> str:
    return text.replace("(", _BRACKETS["("]).replace(")", _BRACKETS[")"])
